package lockstep.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lockstep.backend.BundledZ3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reals, arrays, sets, bits, floats, strings and sequences, from the script to the evidence. */
class TheoriesTest {
  private static final String SYMBOLS =
      """
      (declare-sort U 0) (declare-datatype Colour ((red) (green)))
      (declare-const i Int) (declare-const r Real) (declare-const v (_ BitVec 8)) (declare-const x Float32) (declare-const y Float32)
      (declare-const s String) (declare-const q (Seq Int)) (declare-const a (Array Int Int)) (declare-const u U)
      (declare-const A (Set Int)) (declare-const B (Set Int)) (declare-const M (Bag String)) (declare-const N (Bag String))
      (declare-fun f (Int) Int) (declare-fun g (Int Int) Int)
      """;

  private static List<String> run(String script) throws IOException {
    List<String> replies = new ArrayList<>();
    try (Session session = Session.create(replies::add)) {
      session.run(
          new ByteArrayInputStream(("(set-option :rlimit 5000000)" + script).getBytes(UTF_8)));
    }
    return replies;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      sat ~ (= (select (store a 1 5) 1) 5)
      sat ~ (and (= a (lambda ((k Int)) (+ k i))) (= (select a 1) 5))
      sat ~ (= (select (_ as-array f) 1) (seq.foldl g 0 (seq.unit 3)) 2)
      sat ~ (and (= (* r r) 2) (> r -0.5))
      sat ~ (= (/ r 0) 3 (seq.nth q (- 1)))
      sat ~ (and (fp.isInfinite x) (= ((_ fp.to_ubv 8) RTZ x) #x05) (= (fp.to_real x) 1.5))
      sat ~ (and (fp.isZero x) (fp.isZero y) (distinct x y) (= (fp.min x y) (fp.max x y)))
      sat ~ (= (re.++ (re.* re.allchar) re.allchar) (re.+ re.allchar))
      sat ~ (exists ((b (Array Bool Bool)) (c (Array Bool Bool)) (d (Array Bool Bool)) (e (Array Bool Bool))) (distinct b c d e))
      sat ~ (exists ((b (Array U Int))) (and (forall ((w U)) (= w u)) (= (select b u) 1)))
      sat ~ (= (complement A) B)
      sat ~ (and (set.member 1 A) (not (set.subset A B)))
      sat ~ (and (= (set.card A) 3) (= (set.card (set.inter A B)) 2) (= (set.card B) 5))
      sat ~ (and (set.is_singleton A) (= (set.choose A) 7))
      sat ~ (and (= (bag.count "a" M) 2) (= (bag.card M) 5) (distinct M N))
      unknown ~ (forall ((k Int)) (set.member k A))
      unknown ~ (forall ((S (Set Int))) (exists ((k Int)) (not (set.member k S))))
      unknown ~ (forall ((k Int)) (distinct (set.member k A) (set.member k (set.complement A))))
      """)
  void isNotRefuted(String expected, String formula) throws IOException {
    assertThat(run(SYMBOLS + "(assert " + formula + ") (check-sat)")).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(distinct (select (store a 1 5) 1) 5)",
        "(distinct ((_ map +) a ((as const (Array Int Int)) 0)) a)",
        "(distinct (select ((_ map f) a) i) (f (select a i)))",
        "(select (lambda ((k Int)) (exists ((h Int)) (= k (* 2 h)))) 3)",
        "(< (* r r) (/ (- 1) 3))",
        "(and (bvuaddo v #x01) (distinct ((_ extract 3 0) v) #xf))",
        "(and (fp.lt x y) (fp.isNaN x))",
        "(and (str.in_re s (re.+ (str.to_re \"\\u{e9}\"))) (= (str.len s) 0))",
        "(distinct (seq.map (lambda ((k Int)) (+ k 1)) (seq.unit i)) (seq.unit (+ i 1)))",
        "(not (subset (intersection A B) A))",
        "(> (set.card (set.union A B)) (+ (set.card A) (set.card B)))",
        "(and (set.subset A B) (> (set.card A) (set.card B)))",
        "(and (set.member 1 A) (set.member 2 A) (< (set.card A) 2))",
        "(not (bag.subbag M (bag.union_disjoint M N)))",
        "(and (forall ((k Int)) (! (> (f k) (g k 0)) :pattern ((f k)) :weight 2)) (< (f i) (g i 0)))"
      })
  void isRefutedWithAProofAndACertificate(String formula) {
    String script = SYMBOLS + "(assert " + formula + ")";
    try (Solver solver = Solver.create()) {
      solver.load(script);
      Result.Unsat unsat = (Result.Unsat) solver.check();
      assertThat(CheckProofTest.check(script, solver.proof().orElseThrow().text()))
          .isEqualTo(new ProofCheck.Valid(false));
      for (String obligation : unsat.certificate().script().split("\\(reset\\)", -1)) {
        assertThat(BundledZ3.check(obligation)).isEqualTo("unsat");
      }
    }
  }

  @Test
  void aPatternThatMatchesNothingCostsNoAnswer() throws IOException {
    assertThat(
            run(
                SYMBOLS
                    + "(assert (forall ((k Int)) (! (> (f k) (f (f k))) :pattern ((g k k)) :pattern (oops)))) (assert (< (f i) (f (f i)))) (check-sat)"))
        .containsExactly("unsat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      (/ 6 (- 4)) ~ (- (/ 3.0 2.0))
      (bvsdiv #xf9 #x02) ~ #xfd
      (concat #b1 #x0) ~ #b10000
      (fp.div RNE (_ +zero 3 4) (_ -zero 3 4)) ~ (_ NaN 3 4)
      ((_ to_fp 3 4) RTZ 1.6) ~ (fp #b0 #b011 #b100)
      (str.++ "\\u0041" (str.from_code 92) "\\u{1F600}") ~ "A\\u{5c}\\u{1f600}"
      (seq.extract (seq.++ (seq.unit red) (seq.unit green)) 1 5) ~ (seq.unit green)
      (seq.foldli (lambda ((k Int) (sum Int) (e Int)) (+ sum (* k e))) 1 0 (seq.++ (seq.unit 5) (seq.unit 7))) ~ 19
      (store (store ((as const (Array Int Int)) 0) 2 1) 1 0) ~ (store ((as const (Array Int Int)) 0) 2 1)
      (store (store ((as const (Array Colour Int)) 0) red 1) green 1) ~ ((as const (Array Colour Int)) 1)
      (set.minus (set.insert 3 1 (set.singleton 2)) (set.singleton 1)) ~ (set.union (set.singleton 2) (set.singleton 3))
      (bag.union_max (bag "a" 2) (bag "b" (- 1))) ~ (bag "a" 2)
      """)
  void valuesPrintInOneForm(String term, String value) throws IOException {
    assertThat(run(SYMBOLS + "(check-sat) (eval " + term + ")")).containsExactly("sat", value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(bvadd v #b1)",
        "((_ extract 8 0) v)",
        "(select a r)",
        "(select a 1 2)",
        "(store a 1 true)",
        "(str.len i)",
        "(str.++ s q)",
        "(fp.add x y)",
        "(fp #b11 #b00 #b0)",
        "(set.member s A)",
        "(set.union A M)",
        "((_ map f) A)",
        "(seq.foldl f 0 q)",
        "((as const (Array Int Int)) true)",
        "(re.* s)",
        "(_ bv1 0)"
      })
  void sortsAreChecked(String term) {
    try (Solver solver = Solver.create()) {
      solver.load(SYMBOLS);
      assertThatThrownBy(() -> solver.terms().parse(term)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void aScriptsOwnSymbolsKeepTheirMeaning() throws IOException {
    String script =
        """
        (declare-datatypes ((Set 0)) (((bag (union Int)))))
        (define-fun select ((s Set) (k Int)) Int (+ (union s) k))
        (declare-const a (Array Int Int))
        (check-sat-assuming ((distinct (select (bag 1) 2) (select (store a 0 3) 0))))
        """;
    assertThat(run(script)).containsExactly("unsat");
  }

  @Test
  void aDatatypeMayRecurseThroughSequencesAndArrays() throws IOException {
    String script =
        """
        (declare-datatypes ((T 0)) (((leaf) (node (kids (Seq T)) (named (Array Int T))))))
        (declare-const t T)
        (check-sat-assuming ((is-node t) (= (seq.len (kids t)) 2)))
        (declare-datatypes ((Endless 0)) (((more (next (Array Int Endless))))))
        """;
    List<String> replies = run(script);
    assertThat(replies.get(0)).isEqualTo("sat");
    assertThat(replies.get(1)).contains("has no finite value");
  }

  @Test
  void valuesAreBuiltAndReadThroughTheApi() {
    try (Solver solver = Solver.create()) {
      TermFactory terms = solver.terms();
      Term table = terms.constant("table", terms.sort("(Array String Real)"));
      Term word = terms.string("\u00e9\\u0041");
      Term third = terms.real(BigInteger.TWO, BigInteger.valueOf(-6));
      solver.add(terms.apply("=", terms.apply("select", table, word), third));
      Model model = ((Result.Sat) solver.check()).model();
      Term entry = model.value(terms.apply("select", table, word));
      assertThat(List.of(entry.numerator(), entry.denominator()))
          .containsExactly(BigInteger.valueOf(-1), BigInteger.valueOf(3));
      assertThat(table.sort().arguments()).containsExactly(word.sort(), third.sort());
      assertThat(model.value(terms.apply("str.++", word, word)).asString())
          .isEqualTo("\u00e9\\u0041".repeat(2));
      Term high =
          terms.applyIndexed("extract", List.of(7, 4), terms.bitVector(8, BigInteger.valueOf(-32)));
      assertThat(model.value(high).asInteger()).isEqualTo(14);
      Term sum =
          terms.apply(
              "fp.add", terms.apply("RNE"), terms.floatingPoint(0.1), terms.floatingPoint(0.2));
      assertThat(model.value(sum).asDouble()).isEqualTo(0.1 + 0.2);
      Term k = terms.variable("k", Sort.INT);
      Term squares =
          terms.apply(
              "seq.map",
              terms.array(List.of(k), terms.apply("*", k, k)),
              terms.parse("(seq.++ (seq.unit 2) (seq.unit 3))"));
      assertThat(model.value(squares).elements())
          .containsExactly(terms.integer(4), terms.integer(9));
    }
  }
}
