let rec nest x =
  nest [ x ]

(* CHECK: line 2, *)
(* CHECK: The type variable 'a occurs inside *)
