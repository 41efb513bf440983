// Converts between sRGB colours and linear light, as src/render/linear.rs does on the CPU.

fn decoded(colour: vec3<f32>) -> vec3<f32> {
    return select(pow((colour + 0.055) / 1.055, vec3(2.4)), colour / 12.92, colour < vec3(0.04045));
}

fn encoded(light: vec3<f32>) -> vec3<f32> {
    return select(1.055 * pow(max(light, vec3(1e-6)), vec3(1.0 / 2.4)) - 0.055, light * 12.92, light < vec3(0.0031308));
}
