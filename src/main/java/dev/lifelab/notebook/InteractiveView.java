package dev.lifelab.notebook;

import dev.lifelab.internal.jupyter.JupyterWidgets;
import dev.lifelab.internal.jupyter.KernelBridge.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Live controls above a picture. It is redrawn off the kernel's thread, and only for the latest positions. */
final class InteractiveView {
    /** How long a stale drawing may go on. Quick ones finish, so that the picture follows a drag. */
    private static final long PATIENCE_MILLISECONDS = 250;

    /** Sends the pictures. An interrupt could close the kernel's socket, so the drawing thread must not. */
    private static final ExecutorService POST = Executors.newSingleThreadExecutor(InteractiveView::daemon);

    private static final ThreadLocal<List<Object>> SHOWN = new ThreadLocal<>();

    private final JupyterWidgets widgets;
    private final Function<double[], ?> picture;
    private final Function<Object, Output> renderer;
    private final ExecutorService drawer =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), InteractiveView::daemon);
    private volatile double[] latest;
    private Future<?> drawing = CompletableFuture.completedFuture(null);
    private String frame = "";

    /** The picture that is shown, and the positions that it is of or null once it is dimmed. Only POST uses them. */
    private String shownHtml = "";

    private double[] shownAt;

    InteractiveView(JupyterWidgets widgets, Function<double[], ?> picture, Function<Object, Output> renderer) {
        this.widgets = widgets;
        this.picture = picture;
        this.renderer = renderer;
    }

    /** Whether this thread is drawing a live picture. */
    static boolean isDrawing() {
        return SHOWN.get() != null;
    }

    /** Puts a value into the picture that this thread is drawing. */
    static void include(Object value) {
        SHOWN.get().add(value);
    }

    /** The parts of what a picture's function returned. A list of numbers is one part. */
    static List<?> parts(Object value) {
        if (value instanceof List<?> list && !list.stream().allMatch(Number.class::isInstance)) {
            return list;
        }
        return value == null ? List.of() : List.of(value);
    }

    /** Opens the widgets. The outputs show them where they can live, and anywhere else the starting picture. */
    List<Output> open(List<Slider<?>> sliders) {
        latest = Slider.starts(sliders);
        List<Output> outputs = new ArrayList<>(draw(latest));
        shownAt = latest;
        shownHtml = html(outputs);
        frame = widgets.create("HTML", Map.of("value", shownHtml));
        String layout = JupyterWidgets.reference(widgets.create("Layout", Map.of("width", "44em", "max_width", "95%")));
        List<String> children = new ArrayList<>();
        for (Slider<?> slider : sliders) {
            int index = children.size();
            Map<String, String> appearance =
                    Map.of("layout", layout, "style", JupyterWidgets.reference(style(sliders)));
            children.add(JupyterWidgets.reference(slider.open(widgets, appearance, position -> move(index, position))));
        }
        children.add(JupyterWidgets.reference(frame));
        String box = widgets.create("VBox", Map.of("children", children));
        outputs.add(0, Output.text(Slider.caption(sliders)));
        Output last = outputs.remove(outputs.size() - 1);
        outputs.replaceAll(output -> output.with(JupyterWidgets.VIEW, JupyterWidgets.view("")));
        outputs.add(last.with(JupyterWidgets.VIEW, JupyterWidgets.view(box)));
        return outputs;
    }

    /** Leaves room for the longest name, which would otherwise be cut at a dozen letters. */
    private String style(List<Slider<?>> sliders) {
        int longest = sliders.stream().mapToInt(s -> s.name().length()).max().orElseThrow();
        return widgets.create("DescriptionStyle", Map.of("description_width", (longest + 2) + "ch"));
    }

    private void move(int index, double position) {
        double[] wanted = latest.clone();
        wanted[index] = position;
        latest = wanted;
        Future<?> stale = drawing;
        CompletableFuture.delayedExecutor(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS, POST)
                .execute(() -> {
                    stale.cancel(true);
                    dimIfOutdated();
                });
        drawing = drawer.submit(() -> {
            if (wanted == latest) {
                String html = html(draw(wanted));
                POST.execute(() -> {
                    shownAt = wanted;
                    shownHtml = html;
                    widgets.update(frame, Map.of("value", html));
                });
            }
        });
    }

    /** Marks a picture that is not of the controls' present values. */
    private void dimIfOutdated() {
        if (shownAt != null && shownAt != latest) {
            shownAt = null;
            String notice = "<b style=\"position:absolute;z-index:1\">Working; this is the earlier picture.</b>";
            widgets.update(frame, Map.of("value", notice + "<div style=\"opacity:0.25\">" + shownHtml + "</div>"));
        }
    }

    private List<Output> draw(double[] positions) {
        List<Object> shown = new ArrayList<>();
        SHOWN.set(shown);
        try {
            shown.addAll(parts(picture.apply(positions)));
            return shown.stream().map(renderer).toList();
        } catch (Exception | Error e) {
            if (positions != latest || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            return List.of(Output.note("There is no picture at these values. "
                    + e.getClass().getSimpleName() + (e.getMessage() == null ? "" : ": " + e.getMessage())));
        } finally {
            SHOWN.remove();
        }
    }

    /** The class gives tables the notebook's own style. */
    private static String html(List<Output> outputs) {
        return outputs.stream()
                .map(Output::html)
                .collect(Collectors.joining(
                        "", "<div class=\"jp-RenderedHTMLCommon\" style=\"line-height:normal\">", "</div>"));
    }

    private static Thread daemon(Runnable job) {
        Thread thread = new Thread(job, "lifelab-explorer");
        thread.setDaemon(true);
        return thread;
    }
}
