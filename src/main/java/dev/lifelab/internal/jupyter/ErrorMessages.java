package dev.lifelab.internal.jupyter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;

/** The lines of a cell's error: first what is wrong and what to do, and then the user's own code. */
final class ErrorMessages {
    private static final int MOST_LINES = 8;

    /** How the compiler describes a name that it cannot find. */
    private static final Pattern SYMBOL = Pattern.compile("(?:variable|method|class|package) ([\\p{L}\\w$]+)");

    /** Advice for the habits of R and Python, by a pattern in the compiler's message or else in the line. */
    private static final List<Map.Entry<String, String>> ADVICE = List.of(
            Map.entry("operator '\\^'|\\*\\* ?[\\w(]", "Write a power as pow(x, y)."),
            Map.entry("character literal", "Put text in double quotation marks."),
            Map.entry("illegal character: '#'", "A comment starts with //."),
            Map.entry("illegal character: '\\\\u201", "Use straight quotation marks, not curly ones."),
            Map.entry("illegal escape|illegal unicode escape", "Write a path with /, as in \"C:/data/fans.csv\"."),
            Map.entry("\\w ?<- ", "Define a variable as in var x = 3;"),
            Map.entry("[=(,] ?\\[|\\bc\\(", "Write numbers as new double[] {1, 2} or List.of(1, 2)."),
            Map.entry("has private access", "A method needs brackets, as in size()."),
            Map.entry("lossy conversion", "Declare the variable as a double, or round the value."),
            Map.entry("';' expected", "End each statement with a semicolon, but for the last of the cell."));

    private final JShell shell;

    ErrorMessages(JShell shell) {
        this.shell = shell;
    }

    /** The compiler's first error, since later ones mostly follow from it. */
    List<String> ofRejected(Snippet snippet) {
        Optional<Diag> first = shell.diagnostics(snippet).filter(Diag::isError).findFirst();
        if (first.isEmpty()) {
            return snippet instanceof DeclarationSnippet declared
                    ? ofUnresolved(declared)
                    : List.of("This does not compile.", quoted(snippet.source()));
        }
        Diag error = first.get();
        String source = snippet.source();
        int at = (int) Math.max(0, Math.min(error.getPosition(), source.length() - 1));
        List<String> message = error.getMessage(Locale.ROOT)
                .lines()
                .map(line -> line.replaceAll("\\b(?:java|dev|tech)(?:\\.[a-z]+)+\\.", "")
                        .strip())
                .toList();
        Matcher symbol = SYMBOL.matcher(String.join(" ", message));
        if (error.getCode().matches("compiler\\.err\\.(cant\\.resolve.*|doesnt\\.exist)") && symbol.find()) {
            return ofUnknown(
                    symbol.group(1), source, error.getCode().endsWith("exist") ? (int) error.getStartPosition() : at);
        }
        List<String> place = marked(source, at);
        String advice = error.getCode().contains("cant.apply")
                ? "What it takes is shown below."
                : advice(message.get(0) + "\n" + place.get(0)).orElse("");
        Stream<String> details = message.stream()
                .skip(1)
                .filter(line -> !line.startsWith("("))
                .map(line -> "  " + line.replace(" is not applicable", ""))
                .limit(MOST_LINES);
        String headline = message.get(0).replaceFirst("[;.]$", "") + ". " + advice;
        return Stream.of(Stream.of(headline.strip()), place.stream(), details)
                .flatMap(lines -> lines)
                .toList();
    }

    List<String> ofThrown(Throwable thrown) {
        if (thrown instanceof UnresolvedReferenceException unresolved) {
            return ofUnresolved(unresolved.getSnippet());
        }
        String type = (thrown instanceof EvalException e
                        ? e.getExceptionClassName()
                        : thrown.getClass().getName())
                .replaceFirst(".*[.$]", "");
        String message = thrown.getMessage() == null || thrown.getMessage().equals("null") ? "" : thrown.getMessage();
        List<String> lines = new ArrayList<>(List.of(
                switch (type) {
                    case "CellError", "IllegalArgumentException", "NoEstimateException" ->
                        message.isEmpty() ? type : message;
                    case "NullPointerException" -> ofNull(message);
                    case "ArrayIndexOutOfBoundsException", "IndexOutOfBoundsException" ->
                        type + ": " + message + ". Java counts from 0.";
                    default -> type + (message.isEmpty() ? "" : ": " + message);
                }));
        Stream.of(thrown.getStackTrace())
                .flatMap(this::userLine)
                .distinct()
                .limit(MOST_LINES)
                .forEach(lines::add);
        return lines;
    }

    static String quoted(String line) {
        return "|   " + line;
    }

    /** The JVM says which call met the null, and so its type. */
    private static String ofNull(String message) {
        Matcher type = Pattern.compile("Cannot invoke \"(?:[a-z]+\\.)*(\\w+)\\.\\w+\\(")
                .matcher(message);
        Matcher variable =
                Pattern.compile("because \"REPL\\.[^\".]+\\.(\\w+)\"").matcher(message);
        String what = variable.find()
                ? "The variable " + variable.group(1)
                : type.find() ? "A value of type " + type.group(1) : "A value";
        return what + " is null. A map gives null for a key that it lacks (keySet() lists them; those of splitBy are"
                + " text, as \"80\"), and a variable is null if the cell that defines it failed."
                + (message.startsWith("Cannot ") || message.isEmpty() ? "" : " NullPointerException: " + message);
    }

    /** JShell accepts a declaration with an unknown name in it, and complains only when it is used. */
    private List<String> ofUnresolved(DeclarationSnippet snippet) {
        Matcher symbol =
                SYMBOL.matcher(shell.unresolvedDependencies(snippet).findFirst().orElse(""));
        if (!symbol.find()) {
            return List.of(snippet.name() + " uses something that has changed; run the cell that defines it again.");
        }
        return ofMisspelt(symbol.group(1), " in " + snippet.name(), snippet.source(), 0);
    }

    private List<String> ofUnknown(String name, String source, int from) {
        return shell.snippets()
                .filter(snippet -> shell.status(snippet) == Snippet.Status.RECOVERABLE_NOT_DEFINED)
                .map(DeclarationSnippet.class::cast)
                .filter(snippet -> snippet.name().equals(name))
                .findFirst()
                .map(this::ofUnresolved)
                .orElseGet(() -> ofMisspelt(name, "", source, from));
    }

    /** The candidates are the names that Tab would offer in the unknown one's place. */
    private List<String> ofMisspelt(String name, String where, String source, int from) {
        Matcher word = Pattern.compile("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])")
                .matcher(source);
        int at = word.find(Math.max(0, from)) || word.find(0) ? word.start() : 0;
        String before = source.substring(0, at);
        String rest = source.substring(Math.min(source.length(), at + name.length()));
        boolean member = before.stripTrailing().endsWith(".");
        List<String> offered = shell.sourceCodeAnalysis().completionSuggestions(before, at, new int[1]).stream()
                .map(SourceCodeAnalysis.Suggestion::continuation)
                .toList();
        // The snippet's own names come first, so that they win a tie.
        Stream<String> names = Stream.concat(
                member ? Stream.empty() : Stream.of(before.split("\\W+", -1)),
                offered.stream().map(text -> text.replaceFirst("[(.].*", "")));
        List<String> place = marked(source, at);
        String advice;
        if (!member && rest.matches("(?s) *(=[^=]|<-).*")) {
            advice = "Define a variable as in var " + name + " = …;";
        } else if (offered.stream().anyMatch(text -> text.startsWith(name + "("))) {
            advice = "A method needs brackets, as in " + name + "().";
        } else {
            advice = Spelling.nearest(name, names)
                    .map(near -> "Did you mean \"" + near + "\"?")
                    .or(() -> advice(place.get(0)))
                    .orElse(
                            member
                                    ? "Press Tab after the dot to see the names."
                                    : "Check its spelling, or run the cell that defines it.");
        }
        return List.of("The name \"" + name + "\"" + where + " is not known. " + advice, place.get(0), place.get(1));
    }

    private static Optional<String> advice(String text) {
        return ADVICE.stream()
                .filter(entry -> Pattern.compile(entry.getKey()).matcher(text).find())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The line that holds a position, and a line that points at it. */
    private static List<String> marked(String source, int at) {
        int start = source.lastIndexOf('\n', at - 1) + 1;
        String line = source.substring(start).lines().findFirst().orElse("");
        return List.of(quoted(line), quoted(source.substring(start, at).replaceAll("[^\t]", " ") + "^"));
    }

    /** JShell gives a frame of the user's code the file name "#" and its snippet's id. */
    private Stream<String> userLine(StackTraceElement frame) {
        return shell.snippets()
                .filter(snippet -> ("#" + snippet.id()).equals(frame.getFileName()))
                .flatMap(snippet -> snippet.source()
                        .lines()
                        .skip(Math.max(0, frame.getLineNumber() - 1))
                        .filter(line -> !line.isBlank())
                        .limit(1))
                .filter(line -> !line.contains("NotebookStatics.")) // A magic, as the kernel rewrites it.
                .map(line -> quoted(line.strip()));
    }
}
