// Compiled in a running JJava, which has no public hook before a cell or on its errors. Its evaluator and its
// error styler are replaced. On any other kernel this does not compile, and nothing is changed.
new dev.lifelab.internal.jupyter.CellMonitor.Hooks() {
    public dev.lifelab.internal.jupyter.CellMonitor install(java.util.function.Consumer<String> note)
            throws ReflectiveOperationException {
        var kernel = (org.dflib.jjava.kernel.JavaKernel) org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel();
        var evaluator = org.dflib.jjava.kernel.JavaKernel.class.getDeclaredField("evaluator");
        var styler = org.dflib.jjava.jupyter.kernel.BaseKernel.class.getDeclaredField("errorStyler");
        evaluator.setAccessible(true);
        styler.setAccessible(true);
        var monitor = new dev.lifelab.internal.jupyter.CellMonitor(kernel.getJShell(), note);
        var original = kernel.getEvaluator();

        // The constructor of an evaluator replaces the thread's class loader.
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        evaluator.set(kernel, new org.dflib.jjava.kernel.execution.CodeEvaluator("unused", -1, null) {
            public Object eval(jdk.jshell.JShell shell, String code) {
                monitor.beforeCell();
                try {
                    return original.eval(shell, code);
                } catch (org.dflib.jjava.kernel.execution.CompilationException e) {
                    throw monitor.explain(e.getBadSnippetCompilation().snippet());
                } catch (org.dflib.jjava.kernel.execution.IncompleteSourceException e) {
                    throw monitor.incomplete(e.getSource());
                } catch (RuntimeException e) {
                    throw e.getCause() instanceof jdk.jshell.JShellException ? monitor.explain(e.getCause()) : e;
                }
            }

            public void interrupt() {
                monitor.beforeInterrupt();
                original.interrupt();
            }

            public ClassLoader getClassLoader() {
                return original.getClassLoader();
            }

            public void startThreadTelemetryCollection(org.dflib.jjava.jupyter.telemetry.TelemetryCollector<?> collector) {
                original.startThreadTelemetryCollection(collector);
            }

            public void stopThreadTelemetryCollection() {
                original.stopThreadTelemetryCollection();
            }
        });
        Thread.currentThread().setContextClassLoader(loader);

        // The kernel's black on red cannot be read in a dark theme.
        styler.set(kernel, new org.dflib.jjava.jupyter.kernel.util.StringStyler.Builder().build());
        return monitor;
    }
}
