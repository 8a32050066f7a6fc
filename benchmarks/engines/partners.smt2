; expect: sat
; Each entry of one stack is one more than its partner in the other.
(set-logic HORN)
(declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
(declare-fun Stacks (Lst Lst) Bool)
(assert (Stacks nil nil))
(assert (forall ((s Lst) (t Lst) (x Int)) (=> (Stacks s t) (Stacks (cons (+ x 1) s) (cons x t)))))
(assert (forall ((s Lst) (t Lst) (x Int) (y Int)) (=> (Stacks (cons x s) (cons y t)) (Stacks s t))))
(assert (forall ((s Lst) (t Lst) (x Int) (y Int)) (=> (Stacks (cons x s) (cons y t)) (= x (+ y 1)))))
(check-sat)
