; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Real) (tl Lst))))
(define-fun-rec ins ((x Real) (xs Lst)) Lst
  (match xs ((nil (cons x nil)) ((cons h t) (ite (<= x h) (cons x xs) (cons h (ins x t)))))))
(define-fun-rec isort ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (ins h (isort t))))))
(define-fun-rec sorted ((xs Lst)) Bool
  (match xs ((nil true) ((cons h t) (and (or (= t nil) (<= h (hd t))) (sorted t))))))
(assert (not (forall ((xs Lst))
  (sorted (isort xs)))))
(check-sat)
