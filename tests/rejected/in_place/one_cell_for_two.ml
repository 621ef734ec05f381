let rec twice = function [] -> [] | x :: rest -> x :: x :: twice rest [@@in_place]
(* CHECK: line 1, *)
(* CHECK: is fresh: {{.*}} is reused by another allocation. *)
