package retinamontage;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  /** Each package may use those before it, never those after it. */
  private static final List<String> LAYERS =
      List.of(
          "core",
          "surface",
          "math",
          "complex",
          "matching",
          "image",
          "eye",
          "mask",
          "landmarks",
          "registration",
          "alignment",
          "montage",
          "oct",
          "io",
          "video",
          "report",
          "option",
          "field",
          "measure",
          "run",
          "points",
          "batch",
          "review",
          "workflow",
          "fiji",
          "cli");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("retinamontage");

  @Test
  void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(MAIN);
  }

  @Test
  void noLayerUsesALaterOne() {
    for (int split = 1; split < LAYERS.size(); split++) {
      forbid(LAYERS.subList(0, split), packages(LAYERS.subList(split, LAYERS.size())));
    }
  }

  @Test
  void theCommandLineDoesNotUseTheFijiCommands() {
    forbid(List.of("cli"), packages(List.of("fiji")));
  }

  @Test
  void algorithmsDoNotUseImageJ() {
    forbid(LAYERS.subList(0, LAYERS.indexOf("io")), "ij..", "org.scijava..");
  }

  @Test
  void staticFieldsAreFinal() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(MAIN);
  }

  @Test
  void staticFieldsHoldNoCountersOrCaches() {
    DescribedPredicate<JavaClass> mutable =
        JavaClass.Predicates.resideInAPackage("java.util.concurrent..")
            .or(JavaClass.Predicates.assignableTo(ThreadLocal.class))
            .or(JavaClass.Predicates.assignableTo(Random.class))
            .or(JavaClass.Predicates.assignableTo(Appendable.class));
    noFields()
        .that()
        .areStatic()
        // It tells of the heap, which all runs in a JVM do share.
        .and()
        .doNotHaveFullName("retinamontage.io.Limits.SHORTAGES")
        // It is set only while a task runs, so nothing passes from one run to the next.
        .and()
        .doNotHaveFullName("retinamontage.core.Parallel.CURRENT")
        .should()
        .haveRawType(mutable)
        .check(MAIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"option", "field", "measure", "run", "batch", "review", "points"})
  void noClassesFormACycle(String layer) {
    SlicesRuleDefinition.slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().equals("retinamontage." + layer)
                    ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the top-level classes of " + layer;
              }
            })
        .should()
        .beFreeOfCycles()
        .check(MAIN);
  }

  @Test
  void everyOtherPackageSaysThatItIsInternal() throws IOException {
    for (String layer : LAYERS) {
      String info =
          Files.readString(Path.of("src/main/java/retinamontage", layer, "package-info.java"));
      assertEquals(
          !layer.equals("workflow"), info.matches("(?s).*(<p>Internal|internal\\.).*"), layer);
    }
  }

  private static void forbid(List<String> layers, String... packages) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layers))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .allowEmptyShould(true)
        .check(MAIN);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "retinamontage." + layer + "..").toArray(String[]::new);
  }
}
