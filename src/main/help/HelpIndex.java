import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * A step of the build. It writes what {@code help} shows: each public type and call with its Javadoc, and for each type
 * the manual's example that uses it most. A line has the tab-separated fields of {@code Help.Entry}. It also copies the manual.
 */
public final class HelpIndex {
    /** Types and calls that were released by accident. They keep working, but are not for use. */
    private static final List<String> HIDDEN = List.of(
            "Check",
            "Fast",
            "GammaIntegral",
            "Workers",
            "Sheet.cutNote",
            "Likelihood.stoppedAtFailure",
            "Measurements.sampler",
            "Fit.commonShapeWeibulls",
            "Study.drawingEveryObservation",
            "Estimator.reliability(List");

    private final Trees trees;
    private final List<Topic> topics = new ArrayList<>();

    private record Call(String name, String signature, String returns, String doc) {}

    private record Topic(String group, String name, String parents, String doc, List<Call> calls) {}

    /** A block of the manual, with its words, and those of the heading above it. */
    private record Example(String code, List<String> words, List<String> heading) {}

    private HelpIndex(Trees trees) {
        this.trees = trees;
    }

    /** Takes the project's folder and that of its classes. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        List<Example> examples = new ArrayList<>();
        StringBuilder manual = new StringBuilder();
        for (Path page : files(root.resolve("docs"), ".md")) {
            String markdown = Files.readString(page).replace("\r", "");
            manual.append('\f')
                    .append(page.getFileName().toString().replace(".md", "\n"))
                    .append(markdown);
            for (String section : markdown.split("\n(?=#+ )", -1)) {
                List<String> heading = words(section.lines().findFirst().orElse(""));
                Pattern.compile("(?s)```java\n(.*?)```")
                        .matcher(section)
                        .results()
                        .map(block -> block.group(1).strip())
                        .forEach(code -> examples.add(new Example(code, words(code), heading)));
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var sources = manager.getJavaFileObjectsFromPaths(files(root.resolve("src/main/java"), ".java"));
            JavacTask task = (JavacTask) compiler.getTask(null, manager, null, List.of("-proc:none"), null, sources);
            HelpIndex index = new HelpIndex(Trees.instance(task));
            for (CompilationUnitTree unit : task.parse()) {
                if (unit.getPackageName().toString().contains(".internal.")) {
                    continue;
                }
                String group = unit.getPackageName().toString().replaceFirst(".*\\.", "");
                unit.getTypeDecls().forEach(type -> index.read(new TreePath(new TreePath(unit), type), group, ""));
            }
            Path folder = Files.createDirectories(Path.of(arguments[1], "dev/lifelab/notebook"));
            Files.write(folder.resolve("help.tsv"), index.lines(examples));
            Files.writeString(folder.resolve("manual.txt"), manual);
        }
    }

    private void read(TreePath path, String group, String outer) {
        if (!(path.getLeaf() instanceof ClassTree type)
                || !isPublic(type.getModifiers(), path.getParentPath().getLeaf())
                || isHidden(outer + type.getSimpleName(), path)) {
            return;
        }
        String name = outer + type.getSimpleName();
        String parents = Stream.concat(Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
                .map(HelpIndex::raw)
                .collect(Collectors.joining(" "));
        List<Call> calls = new ArrayList<>();
        topics.add(new Topic(group, name, parents, doc(path), calls));
        for (Tree member : type.getMembers()) {
            TreePath at = new TreePath(path, member);
            if (member instanceof MethodTree method && isPublic(method.getModifiers(), type)) {
                // An override without a comment is described by its supertype.
                boolean described =
                        !doc(at).isEmpty() || !method.getModifiers().toString().contains("@Override");
                if (described && !isHidden(name + "." + method.getName() + "(" + method.getParameters(), at)) {
                    calls.add(call(name, method, doc(at)));
                }
            } else if (member instanceof VariableTree field) {
                String own = field.getName().toString();
                if (isPublic(field.getModifiers(), type)) {
                    calls.add(new Call(own, prefix(name, field.getModifiers()) + own, raw(field.getType()), doc(at)));
                } else if (type.getKind() == Tree.Kind.RECORD && !has(field.getModifiers(), Modifier.STATIC)) {
                    calls.add(new Call(own, "." + own + "()", raw(field.getType()), "A part of the " + name + "."));
                }
            } else {
                read(at, group, name + ".");
            }
        }
    }

    private boolean isHidden(String signature, TreePath path) {
        return doc(path).matches("(?i).*\\bsupport\\b.*not for use.*")
                || HIDDEN.stream().anyMatch(hidden -> signature.matches("(?s)" + Pattern.quote(hidden) + "\\b.*"));
    }

    private static Call call(String owner, MethodTree method, String doc) {
        String parameters = method.getParameters().stream()
                .map(p -> p.toString().replaceFirst("^(/\\*.*\\*/ |final )+", ""))
                .collect(Collectors.joining(", ", "(", ")"));
        if (method.getReturnType() == null) {
            return new Call("new", "new " + owner + parameters, "", doc);
        }
        String name = method.getName().toString();
        String returns = method.getReturnType().toString();
        return new Call(
                name,
                prefix(owner, method.getModifiers()) + name + parameters,
                returns.equals("void") ? "" : returns,
                doc);
    }

    private List<String> lines(List<Example> examples) {
        List<String> lines = new ArrayList<>();
        for (Topic topic : topics) {
            String example = examples.stream()
                    .filter(block -> relevance(topic, block) > 0)
                    .max(Comparator.comparingDouble(block -> relevance(topic, block)))
                    .map(Example::code)
                    .orElse("");
            lines.add(String.join(
                    "\t", topic.name, "", topic.group, topic.parents, topic.doc, example.replace('\n', '\f')));
            for (Call call : topic.calls) {
                lines.add(String.join("\t", topic.name, call.name, call.signature, call.returns, call.doc, ""));
            }
        }
        return lines;
    }

    /** A block under the type's name comes first. Next is one that names it, and uses many of its calls in few lines. */
    private static double relevance(Topic topic, Example example) {
        long named = example.words.stream().filter(topic.name::equals).count();
        long calls = topic.calls.stream()
                .map(Call::name)
                .distinct()
                .filter(example.words::contains)
                .count();
        return (example.heading.contains("`" + topic.name + "`") ? 100 : 0)
                + (named == 0
                        ? 0
                        : (named + calls) / Math.sqrt(example.code.lines().count() + 2.0));
    }

    private static List<String> words(String text) {
        return List.of(text.replaceAll("\".*?\"|//.*", " ").split("[^\\w`]+", -1));
    }

    /** The comment on one line, with code between backticks and without its block tags. */
    private String doc(TreePath path) {
        return Objects.toString(trees.getDocComment(path), "")
                .replaceAll("(?sm)^\\s*@\\w+.*|<pre>.*?</pre>|\\{@inheritDoc}", "")
                .replaceAll("\\{@link(?:plain)? #?([^}#]*)#?([^}]*)}", "$1.$2\0")
                .replaceAll("\\.?\0|</?(?:p|i|b|em|ul|ol|li)>", "")
                .replaceAll("\\{@\\w+\\s+((?:[^{}]|\\{[^{}]*})*)}", "`$1`")
                .replaceAll("<sup>(.)</sup>", "^$1")
                .replaceAll("<sup>(.*?)</sup>", "^{$1}")
                .replaceAll("<sub>(.*?)</sub>", "_{$1}")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&")
                .replaceAll("\\s+", " ")
                .strip();
    }

    private static boolean isPublic(ModifiersTree modifiers, Tree owner) {
        return owner.getKind() == Tree.Kind.INTERFACE
                ? !has(modifiers, Modifier.PRIVATE)
                : has(modifiers, Modifier.PUBLIC);
    }

    private static boolean has(ModifiersTree modifiers, Modifier modifier) {
        return modifiers.getFlags().contains(modifier);
    }

    private static String prefix(String owner, ModifiersTree modifiers) {
        return has(modifiers, Modifier.STATIC) ? owner + "." : ".";
    }

    private static String raw(Tree type) {
        return type.toString().replaceFirst("<.*", "");
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.of()) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
