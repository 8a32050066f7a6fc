package lockstep.automata.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import lockstep.api.Picture;
import lockstep.api.Solver;
import lockstep.differential.RandomFormulas;
import lockstep.differential.Sx;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PicturesTest {
  private static final String LISTS =
      """
      (declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
      (declare-const X Lst)
      """;
  private static final String HAS =
      """
      (define-automaton Has ((xs Lst) (x Int)) :initial (seek) :final (found)
        :transitions ((seek (not (<= xs x)) seek) (seek (= xs x) found) (found true found)))
      """;

  private static Picture draw(String script, boolean run) {
    try (Solver solver = Solver.create()) {
      solver.load(script);
      return run ? solver.drawRun() : solver.draw();
    }
  }

  /** The lines of text in the SVG, which must be well-formed. */
  private static List<String> texts(Picture picture) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(picture.svg())))
            .getElementsByTagName("text");
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      texts.add(nodes.item(i).getTextContent());
    }
    return texts;
  }

  @Test
  void showsGuardsAsWrittenAndTheProduct() throws Exception {
    Picture picture = draw(LISTS + HAS + "(assert (Has X 3))", false);
    assertThat(texts(picture))
        .contains("Has(xs, x)", "seek", "found", "¬(xs ≤ x)", "xs = x", "Product", "X := X.tail");
    assertThat(picture.dot()).contains("label=\"found\", peripheries=2").doesNotContain("red3");
    assertThat(picture.notes()).isEmpty();
  }

  @Test
  void derivesAnAutomatonForEachRecursiveFunction() throws Exception {
    String script =
        """
        (define-fun-rec len ((xs Lst)) Int (ite (= xs nil) 0 (+ 1 (len (tail xs)))))
        (define-fun-rec app ((xs Lst) (ys Lst)) Lst
          (ite (= xs nil) ys (cons (head xs) (app (tail xs) ys))))
        (define-fun-rec loop ((n Int)) Int (loop n))
        """;
    Picture picture = draw(LISTS + script, false);
    assertThat(texts(picture))
        .contains("Derived: len(xs) = len", "Derived: app", "↦ cons(head(xs), app(tail(xs), ys))");
    assertThat(picture.notes()).singleElement().asString().contains("loop", "termination");
  }

  @Test
  void marksTheRunOfAWitness() throws Exception {
    String goal = "(assert (and (Has X 3) (= X (cons 5 (cons 4 (cons 3 nil))))))";
    Picture picture = draw(LISTS + HAS + goal, true);
    assertThat(texts(picture))
        .contains("A run of Has(cons(5, cons(4, cons(3, nil))), 3)")
        .containsSequence("[step 1, 2]", "¬(xs ≤ x)", "[step 3]", "xs = x");
  }

  @Test
  void saysWhyThereIsNoRun() throws Exception {
    Picture picture = draw(LISTS + HAS + "(assert (and (Has X 3) (= X nil)))", true);
    assertThat(picture.notes()).singleElement().asString().contains("unsatisfiable");
    assertThat(texts(picture)).contains("Product");
  }

  @Test
  void symbolsCannotBreakOut() throws Exception {
    String script =
        """
        (define-automaton |A"]; x -> y [| ((|</text>&amp;| Lst)) :initial (|a\nb\u0001|) :final ()
          :transitions ((|a\nb\u0001| (> |</text>&amp;| 0) |a\nb\u0001|)))
        """;
    Picture picture = draw(LISTS + script, false);
    assertThat(texts(picture)).contains("A\"]; x -> y [(</text>&amp;)", "a?b?", "</text>&amp; > 0");
    assertThat(picture.dot()).contains("label=\"A\\\"]; x -> y [(</text>&amp;amp;)\";");
  }

  @Test
  void drawsGeneratedProblems() throws Exception {
    for (int seed = 0; seed < 12; seed++) {
      try (Solver solver = Solver.create()) {
        solver.setResourceLimit(600_000);
        solver.load(Sx.print(RandomFormulas.any(seed)));
        Picture picture = seed % 2 == 0 ? solver.drawRun() : solver.draw();
        assertThat(texts(picture).size() + picture.notes().size()).isPositive();
      }
    }
  }
}
