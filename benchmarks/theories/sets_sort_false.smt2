; expect: sat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Int) (tl Lst))))
(define-fun-rec bagof ((xs Lst)) (Bag Int)
  (match xs ((nil (as bag.empty (Bag Int))) ((cons h t) (bag.union_disjoint (bag h 1) (bagof t))))))
(define-fun-rec len ((xs Lst)) Int
  (match xs ((nil 0) ((cons h t) (+ 1 (len t))))))
(define-fun-rec ins ((x Int) (xs Lst)) Lst
  (match xs ((nil (cons x nil)) ((cons h t) (ite (<= x h) (cons x xs) (ite (= (len t) 5) (ins x t) (cons h (ins x t))))))))
(define-fun-rec isort ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (ins h (isort t))))))
(assert (not (forall ((xs Lst))
  (= (bagof (isort xs)) (bagof xs)))))
(check-sat)
