; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Real) (tl Lst))))
(define-fun-rec sum ((xs Lst)) Real
  (match xs ((nil 0.0) ((cons h t) (+ h (sum t))))))
(define-fun-rec onto ((xs Lst) (s Real)) Real
  (match xs ((nil s) ((cons h t) (onto t (+ s h))))))
(assert (not (forall ((xs Lst))
  (= (onto xs 0.0) (sum xs)))))
(check-sat)
