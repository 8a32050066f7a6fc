; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd String) (tl Lst))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(define-fun-rec rev ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (app (rev t) (cons h nil))))))
(define-fun-rec join ((xs Lst)) String
  (match xs ((nil "") ((cons h t) (str.++ h (join t))))))
(assert (not (forall ((xs Lst))
  (= (str.len (join (rev xs))) (str.len (join xs))))))
(check-sat)
