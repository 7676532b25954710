package inference

// The published methods' recipes register themselves.
import _ "ecglens/inference/recipe/published"
