package lockstep;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.api.Solver;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.ClauseEngine;
import lockstep.invariant.IntegerEngine;
import lockstep.kernel.Kernel;
import lockstep.kernel.Verdict;
import lockstep.prover.FormulaEngine;
import lockstep.runtime.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "runtime",
          "term",
          "smtlib",
          "backend",
          "kernel",
          "program",
          "invariant",
          "automata",
          "prover",
          "horn",
          "api",
          "cli");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/META-INF/"))
          .importUrl(Budget.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS.stream())).check(MAIN);
  }

  @ParameterizedTest
  @FieldSource("LAYERS")
  void usesOnlyEarlierLayers(String layer) {
    usesOnly(layer, LAYERS.subList(0, LAYERS.indexOf(layer)));
  }

  @Test
  void onlyTheKernelMakesAVerdict() {
    constructors().that().areDeclaredIn(Verdict.class).should().bePackagePrivate().check(MAIN);
    classes()
        .that()
        .areAssignableTo(Verdict.class)
        .should()
        .haveModifier(JavaModifier.FINAL)
        .check(MAIN);
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName(Kernel.class.getName())
        .should()
        .callConstructorWhere(target(owner(equivalentTo(Verdict.class))))
        .check(MAIN);
  }

  /**
   * The API's records can be built by anyone, so the solver builds one only where it holds a
   * verdict.
   */
  @Test
  void everyAnswerOfTheApiComesFromAVerdict() {
    Set<String> answers =
        Set.of(
            "Result$Sat",
            "Result$Unsat",
            "ClauseResult$Sat",
            "ClauseResult$Unsat",
            "ModelCheck$Valid",
            "ModelCheck$Invalid",
            "ProofCheck$Valid",
            "Outcome$Satisfied",
            "Outcome$Proved",
            "Outcome$Derived");
    for (String answer : answers) {
      Set<JavaConstructorCall> calls =
          MAIN.get("lockstep.api." + answer).getConstructorCallsToSelf();
      assertThat(calls).as(answer).isNotEmpty().allMatch(call -> holdsVerdict(call.getOrigin()));
    }
  }

  private static boolean holdsVerdict(JavaCodeUnit code) {
    return code.getRawParameterTypes().stream().anyMatch(ArchitectureTest::isVerdict)
        || code.getMethodCallsFromSelf().stream()
            .anyMatch(
                call ->
                    isVerdict(call.getTarget().getRawReturnType())
                        || call.getTargetOwner().getName().startsWith("lockstep.api.Outcome$"));
  }

  private static boolean isVerdict(JavaClass type) {
    return type.isEquivalentTo(Verdict.class);
  }

  @Test
  void theKernelUsesNoEngineAndNoSimplifier() {
    classes()
        .that()
        .resideInAPackage("lockstep.kernel")
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(
                    "java..",
                    "org.jspecify..",
                    "lockstep.kernel",
                    "lockstep.term",
                    "lockstep.term.proof",
                    "lockstep.runtime")
                .or(belongToAnyOf(Smt.class, Backends.class)))
        .check(MAIN);
  }

  @Test
  void whatTheKernelTrustsUsesNoSimplifier() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "lockstep.term",
            "lockstep.term.proof",
            "lockstep.term.automaton",
            "lockstep.smtlib",
            "lockstep.smtlib.syntax")
        .and()
        .haveNameNotMatching(
            "lockstep.smtlib.(ClauseReader|ModelPrinter|ModelDefinitions|Glossary).*")
        .or()
        .haveNameMatching("lockstep.backend.Z3(Encoder|Signature|Smt)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("lockstep.term.simplify")
        .check(MAIN);
  }

  @Test
  void theKernelCanBeReadAtASitting() throws IOException {
    long lines = 0;
    try (Stream<Path> files = Files.list(Path.of("src/main/java/lockstep/kernel"))) {
      for (Path file : files.toList()) {
        lines += Files.readAllLines(file).size();
      }
    }
    assertThat(lines).isLessThanOrEqualTo(1500);
  }

  @Test
  void syntaxAndPrintingKnowNothingOfScopes() {
    noClasses()
        .that()
        .resideInAPackage("lockstep.smtlib.syntax")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("lockstep.smtlib", "lockstep.smtlib.printing")
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("lockstep.smtlib.printing")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("lockstep.smtlib")
        .check(MAIN);
  }

  @Test
  void subpackagesHaveNoCycle() {
    slices().matching("lockstep.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theCommandLineUsesNothingBeneathTheApi() {
    usesOnly("cli", List.of("api", "runtime"));
    noClasses()
        .that()
        .resideInAPackage("lockstep.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("lockstep.runtime")
        .check(MAIN);
  }

  @Test
  void theBenchmarkRunnerSeesLockstepOnlyAsAProcess() {
    noClasses()
        .that()
        .resideInAPackage("lockstep.cli.bench")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("lockstep.api", "lockstep.cli")
        .check(MAIN);
  }

  @Test
  void onlyTheBackEndSeesOtherSolvers() {
    noClasses()
        .that()
        .resideOutsideOfPackage("lockstep.backend..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.microsoft.z3..", "lazabs..", "ap..", "scala..")
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("lockstep.cli..")
        .and()
        // The entry points of processes of their own.
        .haveNameNotMatching("lockstep.backend.(SpacerServer|Eldarica.Main)")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(MAIN);
  }

  @Test
  void noEngineReadsTheClock() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(Stream.of("runtime", "backend", "api", "cli")))
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Budget.class, "timeout", Duration.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("java.time..")
        .check(MAIN);
  }

  /** Hash codes differ from run to run, and with them the order of such a collection. */
  @Test
  void noCollectionIsInOrderOfHashCodes() {
    noClasses()
        .should()
        .accessTargetWhere(
            describe("makes a HashMap or a HashSet", ArchitectureTest::makesHashOrder))
        .check(MAIN);
  }

  private static boolean makesHashOrder(JavaAccess<?> access) {
    JavaClass owner = access.getTargetOwner();
    if (access.getName().equals("<init>")) {
      return owner.isEquivalentTo(HashMap.class) || owner.isEquivalentTo(HashSet.class);
    }
    return owner.isEquivalentTo(Collectors.class)
        && access.getName().matches("to(Unmodifiable)?(Set|Map)|groupingBy")
        && !(access instanceof JavaMethodCall call
            && call.getTarget().getRawParameterTypes().stream()
                .anyMatch(type -> type.isEquivalentTo(Supplier.class)));
  }

  @Test
  void noTwoClassesOutsideTheApiHaveOneName() throws IOException {
    try (Stream<Path> sources = Files.walk(Path.of("src/main/java/lockstep"))) {
      assertThat(
              sources
                  .filter(file -> !file.startsWith("src/main/java/lockstep/api"))
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.matches("[A-Z].*[.]java")))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void noTwoEnginesHaveOneName() {
    assertThat(Solver.engines())
        .hasSize(
            FormulaEngine.values().length
                + ClauseEngine.values().length
                + IntegerEngine.values().length)
        .doesNotHaveDuplicates();
  }

  private static void usesOnly(String layer, List<String> allowed) {
    noClasses()
        .that()
        .resideInAPackage("lockstep." + layer + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(LAYERS.stream().filter(l -> !l.equals(layer) && !allowed.contains(l))))
        .allowEmptyShould(true)
        .check(MAIN);
  }

  private static String[] packages(Stream<String> layers) {
    return layers.map(layer -> "lockstep." + layer + "..").toArray(String[]::new);
  }
}
