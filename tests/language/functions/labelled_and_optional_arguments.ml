(* Labels commute, optional arguments are filled in when a later positional one arrives, and defaults run per call. *)

let range ?(from = 0) ?(step = print_string "[default step]"; 1) ~upto () =
  List.init ((upto - from) / step) (fun i -> from + (i * step))

let show ?prefix:(p = "") ?suffix list =
  print_endline (p ^ String.concat " " (List.map string_of_int list) ^ Option.value suffix ~default:".")

let subtract ~left ~right = left - right
let forward ?step upto = range ?step ~upto ()
let dependent ~base ?(double = base * 2) () = base + double
let apply (f : int list -> unit) = f [ 9 ]
let with_labels (f : left:int -> right:int -> int) = f ~right:1 ~left:5
let pair ~point:(x, y) ~(scale : int) = (x + y) * scale
let trace name value = print_string name; value

let () =
  show (range ~upto:3 ());
  show ~suffix:"!" (range () ~step:2 ~upto:9 ~from:1) ~prefix:"> ";
  let by_three = range ~step:3 and from_five = subtract ~right:5 in
  show (by_three ~upto:10 ());
  show [ from_five ~left:7; subtract 10 1; with_labels subtract; dependent ~base:2 (); dependent ~double:0 ~base:2 () ];
  show (forward 2 @ forward ~step:5 10);
  apply show;
  List.iter (show ?suffix:None ?prefix:(Some "*")) [ [ 1 ]; [ 2 ] ];
  let scale = 3 in
  show [ pair ~scale ~point:(1, 2); subtract ~right:(trace "r" 1) ~left:(trace "l" 2) ]
