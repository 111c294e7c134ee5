package playtab

// sample is what the playground starts with. It is model-written.
const sample = `le chat dort = the cat sleeps
le chien dort = the dog sleeps
le chat noir mange = the black cat eats
un chien mange = a dog eats
un chat boit = a cat drinks
le chien noir boit = the black dog drinks
un oiseau noir chante = a black bird sings
un oiseau dort = a bird sleeps
le cheval mange = the horse eats
un cheval blanc boit = a white horse drinks
le café est noir = the coffee is black
le ciel est noir = the sky is black
le lapin saute = the rabbit jumps
`
