; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Real) (tl Lst))))
(define-fun-rec bagof ((xs Lst)) (Bag Real)
  (match xs ((nil (as bag.empty (Bag Real))) ((cons h t) (bag.union_disjoint (bag h 1) (bagof t))))))
(define-fun-rec ins ((x Real) (xs Lst)) Lst
  (match xs ((nil (cons x nil)) ((cons h t) (ite (<= x h) (cons x xs) (cons h (ins x t)))))))
(define-fun-rec isort ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (ins h (isort t))))))
(assert (not (forall ((xs Lst))
  (= (bagof (isort xs)) (bagof xs)))))
(check-sat)
