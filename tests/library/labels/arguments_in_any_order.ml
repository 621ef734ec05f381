(* The labelled collections take their arguments in any order, and share their types with the plain ones. *)

module L = ListLabels
module A = ArrayLabels
module Table = MoreLabels.Hashtbl
module Labelled = MoreLabels.Map.Make (String)
module Plain = Map.Make (String)
module Names = MoreLabels.Set.Make (String)

let show xs = L.iter xs ~f:(Printf.printf "%d "); print_newline ()

let () =
  let xs = L.init ~f:(fun i -> i * 7 mod 5) ~len:6 in
  show (L.sort xs ~cmp:compare |> L.filter_map ~f:(fun x -> if L.mem x ~set:[ 0; 3 ] then None else Some x));
  show (L.fold_right2 xs xs ~init:[] ~f:(fun a b rest -> (a * b) :: rest));
  let a = A.init 6 ~f:succ in
  A.blit ~len:2 ~dst:a ~src:(A.sub a ~len:3 ~pos:3) ~dst_pos:0 ~src_pos:1;
  A.fill a 9 ~len:1 ~pos:5;
  show (A.fold_left a ~init:[] ~f:(fun rest x -> x :: rest));
  let table = Table.create 4 in
  L.iteri xs ~f:(fun data key -> Table.replace table ~data ~key);
  show (Table.fold table ~init:[ Hashtbl.length table ] ~f:(fun ~key ~data rest -> key :: data :: rest));
  let map = Labelled.add ~data:2 (Plain.singleton "one" 1) ~key:"two" in
  Labelled.iter map ~f:(fun ~key ~data -> Printf.printf "%s=%d\n" key data);
  print_endline (Names.fold (Names.of_list [ "b"; "a" ]) ~init:"" ~f:( ^ ))
