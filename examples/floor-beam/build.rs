fn main() {
    flexure::build::generate("propped.beam");
}
