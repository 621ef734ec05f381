let check (module Hash : Digest.S) =
  let text length = String.init length (fun i -> Char.chr (i * 7 land 255)) in
  let digests = List.map (fun length -> Hash.string (text length)) [ 0; 1; 55; 56; 63; 64; 65; 127; 128; 129; 256 ] in
  let digest = Hash.string (String.concat "" digests) in
  print_endline (Hash.to_hex digest);
  assert (Hash.of_hex (String.uppercase_ascii (Hash.to_hex digest)) = digest);
  Out_channel.with_open_bin "data" (fun channel -> output_string channel (text 10_000));
  assert (Hash.file "data" = Hash.string (text 10_000));
  let first count = In_channel.with_open_bin "data" (fun channel -> Hash.channel channel count) in
  assert (first 5000 = Hash.substring (text 6000) 0 5000);
  try ignore (first 10_001) with End_of_file -> print_endline "too short"

let () = List.iter check Digest.[ (module MD5); (module BLAKE128); (module BLAKE256); (module BLAKE512) ]
