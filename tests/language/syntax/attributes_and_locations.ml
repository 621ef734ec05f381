(* Attributes may stand anywhere, and unknown ones mean nothing. Location constants name the place of their use. *)

[@@@warning "-32"]
[@@@unheard.of: int -> int]

type t = A [@first] | B of (int[@payload 1 + 2]) [@second? Some _] [@@deriving show, eq]
type r = { field : int [@default 3] } [@@boxed]
type wrapped = Wrapped of float [@@unboxed]
type single = { only : string } [@@unboxed]

exception E [@deprecated "no"]

module M = struct
  let[@inline always] twice (x [@unused]) = (x * 2) [@why "not"]
  let where () = __FUNCTION__
end [@@note]

let () =
  (match[@hint] B 4 with (A [@cold]) -> () | B n -> print_int ((M.twice [@inlined]) n));
  for[@unroll] _ = 1 to { field = 2 }.field do print_char '.' done;
  let (Wrapped x) = Array.get [| Wrapped 1.5 |] 0 in
  Printf.printf "%g %s %b\n" x { only = "only" }.only (Hashtbl.hash { only = "a" } = Hashtbl.hash "a");
  Printf.printf "%d %s %s %s\n" __LINE__ __MODULE__ (Filename.basename __FILE__) (M.where ());
  let _, line, first, last = __POS__ and own_line, value = __LINE_OF__ (1 + 1) in
  Printf.printf "%d %d %d %d %d %b\n" line first last own_line value (String.ends_with ~suffix:"-98" __LOC__)
