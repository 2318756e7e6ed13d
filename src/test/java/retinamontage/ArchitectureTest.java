package retinamontage;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package may use those before it, never those after it. */
  private static final List<String> LAYERS =
      List.of(
          "core",
          "surface",
          "complex",
          "matching",
          "eye",
          "landmarks",
          "registration",
          "montage",
          "oct",
          "io",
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
    noFields().that().areStatic().should().haveRawType(mutable).check(MAIN);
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
