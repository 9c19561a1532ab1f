package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compares the public API with its snapshot, a line for each member, so no change is by accident.
 */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/org/hlscan/public-api.txt");
  private static final Path CURRENT = Path.of("target/public-api.txt");

  @Test
  void everyRemovalIsRecorded() throws IOException {
    assertEquals(
        List.of(),
        without(Files.readAllLines(RECORD), surface()),
        "This can break users' code. If it is meant, edit " + RECORD + " and CHANGELOG.md.");
  }

  @Test
  void everyAdditionIsRecorded() throws IOException {
    Files.createDirectories(CURRENT.getParent());
    Files.write(CURRENT, surface());
    assertEquals(
        List.of(),
        without(surface(), Files.readAllLines(RECORD)),
        "If these are meant, copy " + CURRENT + " to " + RECORD + ".");
  }

  @Test
  void noInternalOrLibraryTypeShowsInTheApi() {
    assertEquals(
        List.of(), surface().stream().filter(line -> line.matches(".*\\b(org|com)\\..*")).toList());
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }

  private static List<String> surface() {
    return ArchitectureTest.CLASSES.stream()
        .filter(type -> type.getPackageName().equals("org.hlscan"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(type -> isVisible(type.getModifiers()))
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(PublicSurfaceTest::describe)
        .map(line -> line.replaceAll("\\b(org\\.hlscan|java\\.[a-z.]+)\\.(?=[A-Z])", ""))
        .toList();
  }

  private static Stream<String> describe(Class<?> type) {
    Stream<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .filter(parent -> !parent.equals(Object.class))
            .map(Type::getTypeName)
            .map(parent -> type.getName() + " is " + parent);
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .map(
                m ->
                    m instanceof Field f ? f.toGenericString() : ((Executable) m).toGenericString())
            .sorted();
    return Stream.of(Stream.of(type.toGenericString()), parents, members).flatMap(lines -> lines);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
