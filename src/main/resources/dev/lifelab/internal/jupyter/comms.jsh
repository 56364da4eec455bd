// Compiled in the running kernel, whose Comm is an abstract class and so cannot be reached by a proxy.
// KernelBridge.java fills in the names between @ signs.
new dev.lifelab.internal.jupyter.CommChannel() {
    final @JUPYTER@.kernel.comm.CommManager manager = @KERNEL@.getCommManager();
    final @GSON@.Gson gson = new @GSON@.Gson();

    @JUPYTER@.kernel.comm.Comm comm(String id, String target, dev.lifelab.internal.jupyter.CommChannel.Listener listener) {
        return new @JUPYTER@.kernel.comm.Comm(manager, id, target) {
            protected void onMessage(@JUPYTER@.messages.Message<@JUPYTER@.messages.comm.CommMsgCommand> message) {
                // The browser matches an answer to its request by this.
                manager.setMessageContext(message);
                listener.receive(id, gson.fromJson(message.getContent().getData(), java.util.Map.class));
            }

            protected void onClose(
                    @JUPYTER@.messages.Message<@JUPYTER@.messages.comm.CommCloseCommand> message, boolean sending) {}
        };
    }

    public String open(
            String target, String version, java.util.Map<String, ?> data, dev.lifelab.internal.jupyter.CommChannel.Listener listener) {
        return manager.openComm(target, (owner, id, name, message) -> {
            data.forEach((key, value) -> message.getContent().getData().add(key, gson.toJsonTree(value)));
            message.getNonNullMetadata().put("version", version);
            return comm(id, name, listener);
        }).getID();
    }

    public void accept(String target, dev.lifelab.internal.jupyter.CommChannel.Listener listener) {
        manager.registerTarget(target, (owner, id, name, message) -> comm(id, name, listener));
    }

    public void send(String id, java.util.Map<String, ?> data) {
        manager.messageComm(id, gson.toJsonTree(data).getAsJsonObject());
    }
}
