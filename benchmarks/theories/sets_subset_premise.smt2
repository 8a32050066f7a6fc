; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Int) (tl Lst))))
(define-fun-rec elems ((xs Lst)) (Set Int)
  (match xs ((nil (as set.empty (Set Int))) ((cons h t) (set.insert h (elems t))))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(assert (not (forall ((xs Lst) (ys Lst))
  (=> (set.subset (elems xs) (elems ys)) (= (elems (app xs ys)) (elems ys))))))
(check-sat)
