; expect: unsat
(set-logic ALL)
(declare-sort Elem 0)
(declare-datatype Lst ((nil) (cons (hd Elem) (tl Lst))))
(define-fun-rec elems ((xs Lst)) (Set Elem)
  (match xs ((nil (as set.empty (Set Elem))) ((cons h t) (set.insert h (elems t))))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(define-fun-rec rev ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (app (rev t) (cons h nil))))))
(assert (not (forall ((xs Lst))
  (= (elems (rev xs)) (elems xs)))))
(check-sat)
