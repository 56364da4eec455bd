package dev.lifelab.internal.jupyter;

import java.util.Map;

/** A kernel's channels to the browser, with JSON as maps. */
public interface CommChannel {
    /** Opens a channel to one of the browser's targets, and returns its id. */
    String open(String target, String version, Map<String, ?> data, Listener listener);

    /** Lets the browser open channels to a target. */
    void accept(String target, Listener listener);

    /** Sends a message on an open channel. */
    void send(String id, Map<String, ?> data);

    /** Hears the browser, on the kernel's own thread. */
    @FunctionalInterface
    interface Listener {
        /** Told of a message on the channel {@code id}. */
        void receive(String id, Map<?, ?> data);
    }
}
