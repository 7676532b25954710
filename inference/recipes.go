package inference

// The default model's recipe registers itself.
import _ "ecglens/inference/recipe/beatcontext"
