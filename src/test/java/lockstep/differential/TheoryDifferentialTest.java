package lockstep.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lockstep.api.Session;
import lockstep.backend.BundledZ3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Formulas of the theories against the bundled Z3, which reads the same text. The properties {@code
 * theories.first} and {@code theories.count} choose other seeds.
 */
class TheoryDifferentialTest {
  private static final int FIRST = Integer.getInteger("theories.first", 0);
  private static final int COUNT = Integer.getInteger("theories.count", 12);

  private static List<String> lockstep(String script) throws IOException {
    List<String> replies = new ArrayList<>();
    try (Session session = Session.create(replies::add)) {
      session.run(
          new ByteArrayInputStream(("(set-option :rlimit 5000000)" + script).getBytes(UTF_8)));
    }
    return replies;
  }

  /** The script with the model's definitions in the place of its declarations. */
  private static String under(String model, String script) {
    String sorts =
        script.lines().filter(line -> line.startsWith("(declare-datatypes")).findFirst().orElse("");
    List<String> assertions = script.lines().filter(line -> line.startsWith("(assert")).toList();
    return sorts + model.substring(1, model.length() - 1) + String.join("", assertions);
  }

  @ParameterizedTest
  @EnumSource
  void answersWhatZ3AnswersWithModelsThatZ3Accepts(RandomTheoryFormulas.Mix mix)
      throws IOException {
    List<String> faults = new ArrayList<>();
    int answered = 0;
    for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
      String script = RandomTheoryFormulas.generate(seed, mix);
      String expected = BundledZ3.check(script);
      assertThat(expected).as(script).isIn("sat", "unsat", "unknown");
      if (expected.equals("unknown")) {
        continue;
      }
      answered++;
      List<String> replies =
          lockstep(
              script
                  + "(check-sat)"
                  + (expected.equals("sat") ? "(get-model)" : "")
                  + "(get-info :reason-unknown)");
      if (!replies.get(0).equals(expected)) {
        faults.add(mix + " " + seed + ": Z3 says " + expected + ", not " + replies + "\n" + script);
      } else if (expected.equals("sat") && mix != RandomTheoryFormulas.Mix.DECLARED) {
        String review = BundledZ3.check(under(replies.get(1), script));
        if (review.equals("unsat") || review.contains("error")) {
          faults.add(
              mix
                  + " "
                  + seed
                  + ": of the model Z3 says "
                  + review
                  + "\n"
                  + replies.get(1)
                  + "\n"
                  + script);
        }
      }
    }

    assertThat(faults).isEmpty();
    assertThat(answered).isGreaterThan(COUNT / 2);
  }
}
