//! The wind, and the material that sways in it.

use bevy::{
    mesh::{MeshVertexAttribute, MeshVertexBufferLayoutRef, VertexFormat},
    pbr::{ExtendedMaterial, MaterialExtension, MaterialExtensionKey, MaterialExtensionPipeline},
    prelude::*,
    render::render_resource::{
        AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError,
    },
    shader::ShaderRef,
};

const SHADER: &str = "embedded://lsys_bevy/wind.wgsl";
/// Where the shader reads [`Sway::ATTRIBUTE`].
const SHADER_LOCATION: u32 = 8;
/// The length of the strongest breeze.
const STORM: f32 = 3.0;

/// The wind in which all plants sway. At first there is none.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Wind {
    /// Where it blows to, in the world. A length of 1 is a fresh breeze, and 3, the most, a storm.
    pub breeze: Vec3,
}

impl Wind {
    /// A wind with this [`breeze`](Self::breeze).
    pub fn new(breeze: Vec3) -> Self {
        Self { breeze }
    }
}

/// The material of every [`PlantPart`](crate::PlantPart). Its `base` is yours to change.
pub type PlantMaterial = ExtendedMaterial<StandardMaterial, Sway>;

/// Moves a material's vertices with the [`Wind`], in its shadows and prepasses too.
#[derive(Asset, AsBindGroup, TypePath, Clone, Debug, Default)]
pub struct Sway {
    #[uniform(100)]
    breeze: Vec4,
}

impl Sway {
    /// How a vertex sways, as in [`Part::wind`](lsys::geometry::Part::wind).
    pub const ATTRIBUTE: MeshVertexAttribute =
        MeshVertexAttribute::new("Sway", 0x6c73_7973_7377_6179, VertexFormat::Float32x4);

    /// The furthest that the shader moves a vertex.
    pub(crate) fn reach(&[bend, swing, flutter, _]: &[f32; 4]) -> f32 {
        STORM * (0.04 * bend + 0.048 * swing + 0.139 * flutter)
    }
}

impl MaterialExtension for Sway {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn prepass_vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn deferred_vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn specialize(
        _: &MaterialExtensionPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        _: MaterialExtensionKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let attribute = Self::ATTRIBUTE.at_shader_location(SHADER_LOCATION);
        let sway = layout.0.get_layout(&[attribute])?;
        if let Some(buffer) = descriptor.vertex.buffers.first_mut() {
            buffer.attributes.extend(sway.attributes);
        }
        // The shader's language has no `or` for its conditions.
        let conditions = &mut descriptor.vertex.shader_defs;
        let holds = |name: &str| conditions.contains(&name.into());
        if !holds("PREPASS_PIPELINE") || holds("NORMAL_PREPASS_OR_DEFERRED_PREPASS") {
            conditions.push("HAS_WORLD_NORMAL".into());
        }
        Ok(())
    }
}

/// Gives the wind to each material that does not have it yet.
pub fn blow(wind: Res<Wind>, mut materials: ResMut<Assets<PlantMaterial>>) {
    let breeze = if wind.breeze.is_finite() {
        wind.breeze.clamp_length_max(STORM).extend(0.0)
    } else {
        Vec4::ZERO
    };
    let outdated: Vec<_> = materials
        .iter()
        .filter(|(_, material)| material.extension.breeze != breeze)
        .map(|(id, _)| id)
        .collect();
    for id in outdated {
        if let Some(mut material) = materials.get_mut(id) {
            material.extension.breeze = breeze;
        }
    }
}
