(* An operation that changes nothing returns its very argument, and one that updates in place spares older versions
   that share only part of the tree. *)

module M = Map.Make (Int)
module S = Set.Make (String)

let value = string_of_int 1
let build n = List.fold_left (fun m k -> M.add k value m) M.empty (List.init n Fun.id)
let digest m = M.fold (fun k v sum -> (sum * 3) + k + String.length v) m 0

let () =
  let m = build 30 and s = S.of_list (List.init 30 string_of_int) in
  List.iter (Printf.printf "%b ")
    [ M.add 7 value m == m; M.add 7 (string_of_int 1) m == m; M.remove 99 m == m; M.update 3 Fun.id m == m;
      M.filter (fun _ _ -> true) m == m; S.add "12" s == s; S.add "x" s == s; S.remove "x" s == s;
      S.map Fun.id s == s ];
  let before = digest m in
  let changed = List.fold_left (fun m k -> M.remove (k + 1) (M.add k "longer" m)) (M.add 30 "" m) [ 0; 10; 20; 28 ] in
  Printf.printf "\n%b %d\n" (digest m = before) (digest changed);
  let rec saturate s =
    let next = S.add (string_of_int (S.cardinal s mod 40)) s in if next == s then s else saturate next
  in
  Printf.printf "%d %d\n" (S.cardinal (saturate s)) (S.cardinal s)
