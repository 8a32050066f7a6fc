; expect: unsat
; The derivation has 30 facts, but a billion nodes as a tree.
(set-logic HORN)
(declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
(declare-fun Weighs (Lst Int) Bool)
(assert (Weighs nil 1))
(assert (forall ((xs Lst) (m Int) (n Int))
  (=> (and (Weighs xs m) (Weighs xs n)) (Weighs (cons 0 xs) (+ m n)))))
(assert (forall ((xs Lst) (n Int)) (=> (Weighs xs n) (<= n 1000000000))))
(check-sat)
