type length = Metres of float

let () = print_endline "units"
let made = ref 0
let metres x = incr made; Metres x
let sum (Metres a) (Metres b) = metres (a +. b)
let show (Metres x) = Printf.sprintf "%.1f m" x
