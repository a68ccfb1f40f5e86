#[test]
fn a_file_without_a_header_is_one_beam_named_after_it() {
    let file = super::parse("length L; fixed at 0; point P at L", "tip").unwrap();
    assert_eq!(file.problems[0].name, "tip");
}
