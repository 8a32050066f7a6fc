; expect: sat
; Each entry of a stack is three times its depth.
(set-logic HORN)
(declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
(declare-fun Stack (Lst Int) Bool)
(assert (Stack nil 0))
(assert (forall ((s Lst) (n Int)) (=> (Stack s n) (Stack (cons (* 3 n) s) (+ n 1)))))
(assert (forall ((s Lst) (n Int) (x Int)) (=> (Stack (cons x s) n) (Stack s (- n 1)))))
(assert (forall ((s Lst) (n Int) (x Int)) (=> (Stack (cons x s) n) (= (+ x 3) (* 3 n)))))
(check-sat)
