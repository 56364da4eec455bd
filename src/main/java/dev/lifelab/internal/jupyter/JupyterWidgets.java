package dev.lifelab.internal.jupyter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The kernel's side of the standard Jupyter widgets, in version 2.1 of their protocol. */
public final class JupyterWidgets {
    /** The MIME type of an output that shows a widget. */
    public static final String VIEW = "application/vnd.jupyter.widget-view+json";

    private final CommChannel comms;
    private final Map<String, Map<String, Object>> states = new ConcurrentHashMap<>();

    JupyterWidgets(CommChannel comms) {
        this.comms = comms;
        // A page that is loaded anew asks here for every widget at once.
        comms.accept("jupyter.widget.control", (id, message) -> {
            Map<String, Object> models = new HashMap<>();
            states.forEach((model, state) -> models.put(
                    model,
                    Map.of(
                            "model_name", state.get("_model_name"),
                            "model_module", state.get("_model_module"),
                            "model_module_version", state.get("_model_module_version"),
                            "state", state)));
            comms.send(id, Map.of("method", "update_states", "states", models, "buffer_paths", List.of()));
        });
    }

    /** Makes a widget such as "FloatSlider", and returns its id. {@code changed} hears what the reader changes. */
    public String create(String name, Map<String, ?> attributes, Consumer<Map<?, ?>> changed) {
        boolean base = name.equals("Layout");
        Map<String, Object> state = new ConcurrentHashMap<>(attributes);
        state.put("_model_name", name + "Model");
        state.put("_model_module", base ? "@jupyter-widgets/base" : "@jupyter-widgets/controls");
        state.put("_model_module_version", "2.0.0");
        String id = comms.open(
                "jupyter.widget", "2.1.0", Map.of("state", state, "buffer_paths", List.of()), (from, message) -> {
                    if ("request_state".equals(message.get("method"))) {
                        update(from, state);
                    } else if (message.get("state") instanceof Map<?, ?> changes) {
                        changes.forEach((key, value) ->
                                state.computeIfPresent(key.toString(), (k, old) -> value == null ? old : value));
                        changed.accept(changes);
                    }
                });
        states.put(id, state);
        return id;
    }

    /** Makes a widget that the reader cannot change. */
    public String create(String name, Map<String, ?> attributes) {
        return create(name, attributes, changes -> {});
    }

    public void update(String id, Map<String, ?> changes) {
        states.get(id).putAll(changes);
        comms.send(id, Map.of("method", "update", "state", changes, "buffer_paths", List.of()));
    }

    /** How one widget names another among its attributes. */
    public static String reference(String id) {
        return "IPY_MODEL_" + id;
    }

    /** The value for {@link #VIEW}. With an empty id, a page that has widgets shows nothing. */
    public static Map<String, Object> view(String id) {
        return Map.of("version_major", 2, "version_minor", 0, "model_id", id);
    }
}
