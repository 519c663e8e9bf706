package dev.volfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.volfit.density.Density;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.volfit");

  /** A layer may use itself and those before it. */
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "series",
          "equation",
          "density",
          "diagnostics",
          "mean",
          "variance",
          "likelihood",
          "optimize",
          "estimation",
          "model",
          "access",
          "simulate",
          "forecast",
          "backtest",
          "portfolio",
          "io",
          "report",
          "cli");

  private static String layer(JavaClass type) {
    String name = type.getBaseComponentType().getPackageName();
    if (name.equals("dev.volfit")) {
      return "model";
    }
    return name.startsWith("dev.volfit.") ? name.split("\\.")[2] : "internal";
  }

  private static boolean isExported(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches(".*\\.(internal|estimation|access|cli).*")
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  /** So the top folders form no circle. */
  @Test
  void packagesDependOneWay() {
    List<String> backwards = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      assertThat(LAYERS).contains(layer(type));
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        if (LAYERS.indexOf(layer(use.getTargetClass())) > LAYERS.indexOf(layer(type))) {
          backwards.add(use.getDescription());
        }
      }
    }
    assertThat(backwards).isEmpty();
  }

  @Test
  void internalImportsNothingAboveIt() {
    noClasses()
        .that()
        .resideInAPackage("dev.volfit.internal..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("dev.volfit..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("dev.volfit.internal..")))
        .check(CLASSES);
  }

  @Test
  void oneBridgeIsTheOnlyStaticFieldThatChanges() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getFields().stream())
                .filter(
                    field ->
                        field.getModifiers().contains(JavaModifier.STATIC)
                            && !field.getModifiers().contains(JavaModifier.FINAL)
                            && !field.getModifiers().contains(JavaModifier.SYNTHETIC))
                .map(JavaMember::getFullName))
        .containsExactly("dev.volfit.estimation.Bridge.opened");
  }

  @Test
  void theSearchNamesNoFamily() {
    noClasses()
        .that()
        .resideInAPackage("..search..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("dev.volfit.variance..")
                .or(
                    JavaClass.Predicates.assignableTo(Density.class)
                        .and(
                            DescribedPredicate.not(
                                JavaClass.Predicates.equivalentTo(Density.class)))))
        .check(CLASSES);
  }

  @Test
  void theExportedApiShowsOnlyItsOwnTypesAndTheJdks() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      for (JavaMember member : isExported(type) ? type.getMembers() : Set.<JavaMember>of()) {
        for (JavaClass shown : member.getAllInvolvedRawTypes()) {
          boolean allowed =
              shown.isPrimitive()
                  || shown.getPackageName().startsWith("java.")
                  || (shown.getPackageName().startsWith("dev.volfit") && isExported(shown));
          if (member.getModifiers().contains(JavaModifier.PUBLIC) && !allowed) {
            leaks.add(member.getFullName() + " shows " + shown.getName());
          }
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  /** Else {@code List.of(a, b)} infers a common supertype that the user's code cannot access. */
  @Test
  void exportedTypesHaveOnlyExportedSupertypes() {
    List<String> hidden = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      List<JavaClass> supertypes = new ArrayList<>(type.getAllRawSuperclasses());
      supertypes.addAll(type.getAllRawInterfaces());
      for (JavaClass above : supertypes) {
        if (isExported(type) && above.getName().startsWith("dev.volfit") && !isExported(above)) {
          hidden.add(type.getName() + " is a " + above.getName());
        }
      }
    }
    assertThat(hidden).isEmpty();
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }
}
