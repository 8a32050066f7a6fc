package lockstep.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares shapes with their definitions, on random declarations. */
class DatatypeShapeTest {
  private final Random random = new Random(0);

  /** Up to three datatypes, which may mention each other. */
  private List<Datatype> declaration() {
    List<Datatype> group =
        IntStream.rangeClosed(0, random.nextInt(3))
            .mapToObj(i -> new Datatype("D" + i, List.of()))
            .toList();
    List<Sort> sorts = new ArrayList<>(group);
    sorts.add(Sort.INT);
    for (Datatype datatype : group) {
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        List<Sort> fields =
            random.ints(random.nextInt(4), 0, sorts.size()).mapToObj(sorts::get).toList();
        datatype.addConstructor("c" + left, Collections.nCopies(fields.size(), "f"), fields);
      }
    }
    return group;
  }

  private static boolean reaches(Sort from, Sort to, int steps) {
    return steps > 0
        && from instanceof Datatype datatype
        && datatype.constructors().stream()
            .flatMap(constructor -> constructor.parameterSorts().stream())
            .anyMatch(field -> field == to || reaches(field, to, steps - 1));
  }

  /**
   * The constructors in any order, with {@code r} for a field of the own sort and {@code e} for
   * another.
   */
  private static List<String> outline(Datatype datatype) {
    return datatype.constructors().stream()
        .map(
            c ->
                c.parameterSorts().stream()
                    .map(f -> f == datatype ? "r" : "e")
                    .sorted()
                    .reduce("", String::concat))
        .sorted()
        .toList();
  }

  @Test
  void aFamilyIsWhatADatatypeReachesAndIsReachedFrom() {
    for (int i = 0; i < 500; i++) {
      List<Datatype> group = declaration();
      for (Datatype datatype : group) {
        List<Datatype> family =
            group.stream()
                .filter(other -> reaches(datatype, other, 3) && reaches(other, datatype, 3))
                .toList();
        DatatypeShape shape = datatype.shape();
        assertThat(shape.family()).containsExactlyInAnyOrderElementsOf(family);
        assertThat(shape.isRecursive()).isEqualTo(!family.isEmpty());
        for (Constructor constructor : shape.constructors()) {
          for (Selector field : constructor.selectors()) {
            boolean child = family.contains(field.sort());
            assertThat(DatatypeShape.children(constructor).contains(field)).isEqualTo(child);
            assertThat(shape.letters().contains(field)).isEqualTo(!child);
          }
        }
      }
    }
  }

  @Test
  void numbersListsAndTreesAreKnownInAnyOrderOfConstructorsAndFields() {
    Set<List<String>> met = new LinkedHashSet<>();
    for (int i = 0; i < 3000; i++) {
      Datatype datatype = declaration().get(0);
      List<String> outline = outline(datatype);
      met.add(outline);
      assertThat(DatatypeShape.isPeano(datatype)).isEqualTo(outline.equals(List.of("", "r")));
      assertThat(DatatypeShape.isEnumeration(datatype))
          .isEqualTo(outline.stream().allMatch(String::isEmpty));
      boolean uniform =
          outline.size() == 2 && outline.get(0).isEmpty() && datatype.shape().family().size() == 1;
      assertThat(datatype.shape().arity())
          .isEqualTo(uniform ? outline.get(1).replace("e", "").length() : 0);
      DatatypeShape list = DatatypeShape.ofList(datatype);
      assertThat(list != null).isEqualTo(outline.equals(List.of("", "er")));
      if (list != null) {
        Var first = new Var("x", list.head().sort());
        Term cell = list.cell(first, App.of(list.nil()));
        assertThat(cell.arg(list.head().index())).isSameAs(first);
        assertThat(cell.arg(list.tail().index())).isSameAs(App.of(list.nil()));
      }
    }
    assertThat(met)
        .contains(List.of("", ""), List.of("", "r"), List.of("", "er"), List.of("", "err"));
  }
}
