; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Int) (tl Lst))))
(define-fun-rec elems ((xs Lst)) (Set Int)
  (match xs ((nil (as set.empty (Set Int))) ((cons h t) (set.insert h (elems t))))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(declare-datatype Tree ((leaf) (node (left Tree) (key Int) (right Tree))))
(define-fun-rec keys ((s Tree)) (Set Int)
  (match s ((leaf (as set.empty (Set Int))) ((node l k r) (set.insert k (set.union (keys l) (keys r)))))))
(define-fun-rec flat ((s Tree)) Lst
  (match s ((leaf nil) ((node l k r) (app (flat l) (cons k (flat r)))))))
(assert (not (forall ((s Tree))
  (= (elems (flat s)) (keys s)))))
(check-sat)
