(* Modules packed into values, chosen at run time, with submodules, exceptions and functors inside. *)

module type NUMBER = sig
  type t

  exception Negative of t

  val of_int : int -> t
  val add : t -> t -> t

  module Text : sig val show : t -> string end
end

let number (type a) of_int add (show : a -> string) : (module NUMBER with type t = a) =
  (module struct
    type t = a

    exception Negative of t

    module Text = struct let unused = () let show = show end

    let add = add
    let of_int n = if n < 0 then raise (Negative (of_int n)) else of_int n
  end)

let sum (type a) (module N : NUMBER with type t = a) list =
  List.fold_left (fun s n -> N.add s (N.of_int n)) (N.of_int 0) list

let forget (type a) (module N : NUMBER with type t = a) = (module N : NUMBER)
let floats = number float ( +. ) string_of_float
let all = [ forget floats; forget (number Fun.id ( + ) string_of_int); forget (number string_of_int ( ^ ) Fun.id) ]

module type TRANSFORM = sig module Apply (N : NUMBER) : NUMBER with type t = N.t end

let repeated times : (module TRANSFORM) =
  (module struct
    module Apply (N : NUMBER) = struct
      include N

      let () = print_string "[applied]"
      let add a b = List.fold_left N.add a (List.init times (fun _ -> b))
    end
  end)

module Chosen = (val List.nth all (Array.length Sys.argv))

let () =
  Printf.printf "%g %s\n" (sum floats [ 1; 2 ]) Chosen.(Text.show (of_int 5));
  all
  |> List.iteri (fun i (module N : NUMBER) ->
         let module T = (val repeated (i + 1)) in
         let module M = T.Apply (N) in
         print_string (N.Text.show (sum (module M) [ 1; 2 ]));
         try ignore (M.of_int (-1)) with N.Negative n -> print_endline (" " ^ M.Text.show n))
