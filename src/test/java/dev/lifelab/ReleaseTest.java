package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.LifeData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Code that was written against the latest release must still compile and link. */
class ReleaseTest {
    @TempDir
    private Path folder;

    @Test
    void keepsAllThatTheReleasePromised() throws Exception {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
        Path classes = Path.of(LifeData.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        assertThat(released).hasSizeGreaterThan(1300);
        assertThat(Api.breaks(released, Api.of(classes))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class B {} | class B {} | lost A$B: class
            public void f() {} | void f() {} | void f()
            protected void f() {} | private void f() {} | protected
            public void f(int x) {} | public void f(long x) {} | f(int)
            public void f(int... x) {} | public void f(int[] x) {} | f(int...)
            public static void f() {} | public void f() {} | static
            public void f() {} | public final void f() {} | overridable
            public void f() {} | public void f() throws Exception {} | f()
            public java.util.List<String> x; | public java.util.List<Long> x; | String> x
            public <T> void f(T x) {} | public <T extends Number> void f(T x) {} | f(T)
            public A() {} | public A(int x) {} | new()
            public class B implements Cloneable {} | public class B {} | Cloneable
            public class B {} | public final class B {} | extended
            public class B {} | public abstract class B {} | abstract
            public interface B {} | public interface B { void f(); } | must write f()
            public interface B {} | public interface B extends Runnable {} | must write run()
            public interface B { default void f() {} } | public interface B { void f(); } | must write f()
            public abstract class B {} | public abstract class B { abstract void f(); } | must write f()
            public enum B { X, Y } | public enum B { X, Y, Z } | {X, Y}
            public record B(int x, int y) {} | public record B(int y, int x) {} | (x, y)
            """)
    void noticesABreak(String before, String after, String named) throws Exception {
        assertThat(Api.breaks(compile(before), compile(after))).anyMatch(line -> line.contains(named));
    }

    @Test
    void allowsAdditionsAndAMoveToASupertype() throws Exception {
        assertThat(Api.breaks(
                        compile("public class B { public void f() {} } public interface C { void g(); }"),
                        compile("""
                                class Base { public void f() {} }
                                public class B extends Base implements Cloneable { public int x; }
                                public interface C { default void g() {} default void h() {} }
                                public interface D { void f(); }""")))
                .isEmpty();
    }

    private Set<String> compile(String members) throws Exception {
        Path source = Files.createTempDirectory(folder, "version").resolve("A.java");
        Files.writeString(source, "public class A { " + members + " }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", folder.toString(), source.toString()))
                .isZero();
        return Api.of(source.getParent());
    }
}
