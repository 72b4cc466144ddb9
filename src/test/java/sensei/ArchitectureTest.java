package sensei;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ROWS =
      List.of(
          "base",
          "logic",
          "net solver",
          "protocol",
          "spec evidence",
          "format",
          "prove search simulate",
          "analysis",
          "report",
          "api cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("sensei");

  @Test
  void aPackageImportsOnlyFromRowsAboveItsOwn() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String own : ROWS.get(row).split(" ", -1)) {
        String[] forbidden =
            ROWS.stream()
                .skip(row)
                .flatMap(r -> Arrays.stream(r.split(" ", -1)))
                .filter(name -> !name.equals(own))
                .map(name -> "sensei." + name)
                .toArray(String[]::new);
        ArchRuleDefinition.noClasses()
            .that()
            .resideInAPackage("sensei." + own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(CLASSES);
      }
    }
  }

  @Test
  void everyPackageHasARow() {
    ArchRuleDefinition.classes()
        .should()
        .resideInAnyPackage(
            Arrays.stream(String.join(" ", ROWS).split(" ", -1))
                .map(name -> "sensei." + name)
                .toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void onlyOneAdapterTouchesZ3() {
    ArchRuleDefinition.noClasses()
        .that()
        .doNotHaveSimpleName("Z3Solver")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft.z3..")
        .check(CLASSES);
  }
}
