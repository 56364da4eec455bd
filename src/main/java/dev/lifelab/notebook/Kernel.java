package dev.lifelab.notebook;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;

/** The running Java kernel, reached by reflection so that the library depends on neither JJava nor IJava. */
final class Kernel {
    /** For each kernel: the class and the method that give its instance, and the class with its display calls. */
    private static final String[][] KNOWN = {
        {
            "org.dflib.jjava.jupyter.kernel.BaseKernel",
            "notebookKernel",
            "org.dflib.jjava.jupyter.kernel.BaseNotebookStatics"
        },
        {"io.github.spencerpark.ijava.IJava", "getKernelInstance", "io.github.spencerpark.ijava.runtime.Display"}
    };

    private final Object instance;
    private final Class<?> display;

    /** Output in several forms, by MIME type. */
    record Output(Map<String, String> forms) {
        static Output text(String text) {
            return new Output(Map.of("text/plain", text));
        }

        static Output of(String text, String type, String rich) {
            return new Output(Map.of("text/plain", text, type, rich));
        }
    }

    private Kernel(Object instance, Class<?> display) {
        this.instance = instance;
        this.display = display;
    }

    static Optional<Kernel> find() {
        return Arrays.stream(KNOWN)
                .flatMap(names -> {
                    try {
                        return Stream.ofNullable(Class.forName(names[0])
                                        .getMethod(names[1])
                                        .invoke(null))
                                .map(kernel -> Map.entry(kernel, names[2]));
                    } catch (ReflectiveOperationException notThisKernel) {
                        return Stream.empty();
                    }
                })
                .findFirst()
                .map(found -> reflect(() -> new Kernel(found.getKey(), Class.forName(found.getValue()))));
    }

    <T> void register(Class<T> type, Function<T, Output> renderer) {
        reflect(() -> {
            Object all = instance.getClass().getMethod("getRenderer").invoke(instance);
            Object registration =
                    all.getClass().getMethod("createRegistration", Class.class).invoke(all, type);
            registration.getClass().getMethod("preferring", String[].class).invoke(registration, (Object)
                    new String[] {"text/html", "image/png"});
            Method register = Arrays.stream(registration.getClass().getMethods())
                    .filter(m -> m.getName().equals("register"))
                    .findFirst()
                    .orElseThrow();
            Class<?> function = register.getParameterTypes()[0];
            return register.invoke(
                    registration,
                    Proxy.newProxyInstance(
                            function.getClassLoader(), new Class<?>[] {function}, (proxy, method, arguments) -> {
                                if (!method.getName().equals("render")) {
                                    return method.invoke(renderer, arguments);
                                }
                                Object data = arguments[1]
                                        .getClass()
                                        .getMethod("getOutputContainer")
                                        .invoke(arguments[1]);
                                for (Map.Entry<String, String> form : render(renderer, type.cast(arguments[0]))
                                        .forms()
                                        .entrySet()) {
                                    data.getClass()
                                            .getMethod("putData", String.class, Object.class)
                                            .invoke(data, form.getKey(), form.getValue());
                                }
                                return null;
                            }));
        });
    }

    /** Shows a value below the running cell, and returns the id by which it can be replaced. */
    String show(Object value) {
        return reflect(() -> (String) display.getMethod("display", Object.class).invoke(null, value));
    }

    void replace(String id, Object value) {
        reflect(() ->
                display.getMethod("updateDisplay", String.class, Object.class).invoke(null, id, value));
    }

    private static <T> Output render(Function<T, Output> renderer, T value) {
        try {
            return renderer.apply(value);
        } catch (Error e) {
            // The kernel reports an exception from a renderer, but hangs on an Error.
            throw new IllegalStateException("cannot show this value: " + e, e);
        }
    }

    private static <T> T reflect(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException("this kernel's display calls are not the known ones: " + e, e);
        }
    }
}
