package org.hlscan;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: from the front ends, through the API, to the kernels. */
class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(FeatureTest.class.getProtectionDomain().getCodeSource().getLocation());

  private static final String[] KERNEL = {"org.hlscan.kernel.."};
  private static final String[] API = {
    "org.hlscan", "org.hlscan.entry", "org.hlscan.support", "org.hlscan.engine.."
  };

  /** The released classes of the root package that call the engine. The rest of it is values. */
  private static final List<Class<?>> ENTRY_POINTS =
      List.of(
          FeatureTest.class,
          GlobalTest.class,
          ModelTest.class,
          HodgesLehmann.class,
          Features.class,
          Covariate.class,
          Adjustment.class);

  /** Each of these uses only those before it, the kernel and the API's values. */
  private static final List<String> STAGES =
      List.of(
          "support",
          "engine.matrix",
          "engine.design",
          "engine.formula",
          "engine.result",
          "engine.prepare",
          "engine.family",
          "engine.route",
          "engine",
          "engine.global",
          "engine.estimate");

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("kernel")
        .definedBy(KERNEL)
        .layer("api")
        .definedBy(API)
        .layer("study")
        .definedBy("org.hlscan.study..")
        .layer("io")
        .definedBy("org.hlscan.io..")
        .layer("report")
        .definedBy("org.hlscan.report..")
        .layer("simulate")
        .definedBy("org.hlscan.simulate..")
        .layer("request")
        .definedBy("org.hlscan.request..")
        .layer("bridge")
        .definedBy("org.hlscan.bridge..")
        .layer("cli")
        .definedBy("org.hlscan.cli..")
        .whereLayer("kernel")
        .mayNotAccessAnyLayer()
        .whereLayer("api")
        .mayOnlyAccessLayers("kernel")
        .whereLayer("study")
        .mayOnlyAccessLayers("api")
        .whereLayer("io")
        .mayOnlyAccessLayers("api", "study")
        .whereLayer("report")
        .mayOnlyAccessLayers("api", "study")
        .whereLayer("simulate")
        .mayOnlyAccessLayers("api", "study")
        .whereLayer("request")
        .mayOnlyAccessLayers("api", "study", "io", "report", "simulate")
        .whereLayer("bridge")
        .mayOnlyAccessLayers("api", "study", "io", "report", "simulate", "request")
        .whereLayer("cli")
        .mayOnlyAccessLayers("api", "study", "io", "report", "simulate", "request")
        .check(CLASSES);
  }

  @Test
  void eachStageOfTheEngineUsesOnlyEarlierOnes() {
    String[] packages = STAGES.stream().map(stage -> "org.hlscan." + stage).toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.hlscan.engine..")
        .should()
        .resideInAnyPackage(packages)
        .check(CLASSES);
    for (int stage = 0; stage + 1 < packages.length; stage++) {
      noClasses()
          .that()
          .resideInAPackage(packages[stage])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, stage + 1, packages.length))
          .check(CLASSES);
    }
  }

  @Test
  void theEngineNeverSeesTheClassesThatCallIt() {
    noClasses()
        .that()
        .resideInAnyPackage("org.hlscan.support", "org.hlscan.engine..")
        .should()
        .dependOnClassesThat(
            equivalentTo(FeatureTest.class)
                .or(equivalentTo(GlobalTest.class))
                .or(resideInAPackage("org.hlscan.entry")))
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycleButThroughTheEntryPoints() {
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(belongToAnyOf(ENTRY_POINTS.toArray(Class<?>[]::new)), alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    for (JavaClass type : CLASSES) {
      if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
        assertTrue(seen.add(type.getSimpleName()), type.getName());
      }
    }
  }

  @Test
  void theStatisticsNeedNoLibraryButCommonsMath() {
    classes()
        .that()
        .resideInAnyPackage(API)
        .or()
        .resideInAnyPackage(KERNEL)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..", "org.hlscan..", "org.apache.commons.math3..", "org.apache.commons.numbers..")
        .check(CLASSES);
  }

  @Test
  void kernelsKnowNothingOfFilesOrThreads() {
    noClasses()
        .that()
        .resideInAnyPackage(KERNEL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, java.io.File.class, java.util.concurrent.Executors.class)
        .check(CLASSES);
  }

  @Test
  void everyPackageButTheRootSaysThatItIsInternal() throws IOException {
    List<String> packages = CLASSES.stream().map(JavaClass::getPackageName).distinct().toList();
    for (String name : packages) {
      Path info = Path.of("src/main/java", name.replace('.', '/'), "package-info.java");
      assertTrue(name.equals("org.hlscan") || Files.readString(info).contains("Internal"), name);
    }
  }
}
