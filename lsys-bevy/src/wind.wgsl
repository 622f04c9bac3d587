// The vertex shader of plants, for the main pass and for every prepass, shadows among them.

#import bevy_pbr::{mesh_functions, view_transformations::position_world_to_clip}

#ifdef PREPASS_PIPELINE
#import bevy_pbr::prepass_io::VertexOutput
#import bevy_render::globals::Globals
@group(0) @binding(1) var<uniform> globals: Globals;
#else
#import bevy_pbr::{forward_io::VertexOutput, mesh_view_bindings::globals}
#endif

@group(#{MATERIAL_BIND_GROUP}) @binding(100) var<uniform> breeze: vec4<f32>;

const TAU: f32 = 6.2831853;
// In radians a second. Each is a whole number of cycles an hour, after which Bevy's clock wraps.
const BEND: f32 = TAU * 516.0 / 3600.0;
const SWING: f32 = TAU * 1203.0 / 3600.0;
const FLUTTER: f32 = TAU * 4011.0 / 3600.0;

struct Vertex {
    @builtin(instance_index) instance: u32,
    @location(0) position: vec3<f32>,
    @location(8) sway: vec4<f32>,
#ifdef PREPASS_PIPELINE
#ifdef VERTEX_UVS_A
    @location(1) uv: vec2<f32>,
#endif
#ifdef NORMAL_PREPASS_OR_DEFERRED_PREPASS
    @location(3) normal: vec3<f32>,
#ifdef VERTEX_TANGENTS
    @location(4) tangent: vec4<f32>,
#endif
#endif
#ifdef VERTEX_COLORS
    @location(7) color: vec4<f32>,
#endif
#else
    @location(1) normal: vec3<f32>,
#ifdef VERTEX_UVS_A
    @location(2) uv: vec2<f32>,
#endif
#ifdef VERTEX_TANGENTS
    @location(4) tangent: vec4<f32>,
#endif
#ifdef VERTEX_COLORS
    @location(5) color: vec4<f32>,
#endif
#endif
}

// Where a vertex is in the world. `Sway::reach` holds the sums of the amplitudes here.
fn swayed(vertex: Vertex, world_from_local: mat4x4<f32>, time: f32) -> vec4<f32> {
    // Gusts travel, so neighbours do not move in step.
    let place = world_from_local[3].xz;
    let gust = dot(place, vec2(-0.11, -0.07)) + sin(place.x * 1.7 + place.y * 2.3);
    let phase = TAU * vertex.sway.w + gust;
    let strength = length(breeze.xyz);

    let bend = breeze.xyz * 0.02 * (1.0 + sin(BEND * time + gust));
    let swing = (breeze.xyz + vec3(0.0, 0.6 * strength, 0.0)) * 0.03 * sin(SWING * time + phase);
    let flutter = strength * 0.08 * sin(FLUTTER * time + phase + 3.0 * vertex.position.zxy);
    let shift = bend * vertex.sway.x + swing * vertex.sway.y + flutter * vertex.sway.z;

    let scale = length(world_from_local[1].xyz);
    return world_from_local * vec4(vertex.position, 1.0) + vec4(scale * shift, 0.0);
}

@vertex
fn vertex(vertex: Vertex) -> VertexOutput {
    let world_from_local = mesh_functions::get_world_from_local(vertex.instance);
    var out: VertexOutput;
    out.world_position = swayed(vertex, world_from_local, globals.time);
    out.position = position_world_to_clip(out.world_position.xyz);

#ifdef UNCLIPPED_DEPTH_ORTHO_EMULATION
    out.unclipped_depth = out.position.z;
    out.position.z = min(out.position.z, 1.0);
#endif
#ifdef PREPASS_PIPELINE
#ifdef MOTION_VECTOR_PREPASS
    let before = mesh_functions::get_previous_world_from_local(vertex.instance);
    out.previous_world_position = swayed(vertex, before, globals.time - globals.delta_time);
#endif
#endif
#ifdef HAS_WORLD_NORMAL
    out.world_normal = mesh_functions::mesh_normal_local_to_world(vertex.normal, vertex.instance);
#ifdef VERTEX_TANGENTS
    out.world_tangent =
        mesh_functions::mesh_tangent_local_to_world(world_from_local, vertex.tangent, vertex.instance);
#endif
#endif
#ifdef VERTEX_UVS_A
    out.uv = vertex.uv;
#endif
#ifdef VERTEX_COLORS
    out.color = vertex.color;
#endif
#ifdef VERTEX_OUTPUT_INSTANCE_INDEX
    out.instance_index = vertex.instance;
#endif
#ifdef VISIBILITY_RANGE_DITHER
    out.visibility_range_dither =
        mesh_functions::get_visibility_range_dither_level(vertex.instance, world_from_local[3]);
#endif
    return out;
}
