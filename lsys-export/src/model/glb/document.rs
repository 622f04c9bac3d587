//! The JSON and the buffer of a GLB file.

use std::{
    collections::HashMap,
    io::{self, Write},
};

use gltf_json::{
    self as json, Index,
    accessor::{ComponentType, GenericComponentType, Type},
    buffer::{Target, View},
    validation::Checked::Valid,
};
use lsys_geometry::{Color, Material, Texture};

use crate::{
    ExportError,
    model::buffers::{NO_SURFACE, write_floats},
};

const TOO_LARGE: ExportError = ExportError::TooLarge {
    limit: u32::MAX as u64,
    unit: "bytes",
};
const LEVELS: &str = "MSFT_lod";

/// What the file holds so far.
#[derive(Default)]
pub(super) struct Document {
    pub root: json::Root,
    binary: Vec<u8>,
    /// What has been stored of each of these, so that none is stored twice.
    pub colors: HashMap<Color, Index<json::Material>>,
    pub materials: Vec<(Material, Index<json::Material>)>,
    pub textures: Vec<(Texture, Index<json::Texture>)>,
}

impl Document {
    /// Left to double as it fills, the buffer of a large mesh could take twice its size.
    pub fn reserve(&mut self, bytes: usize) {
        self.binary.reserve(bytes);
    }

    /// Stores vectors of 2, 3 or 4 numbers. Those of instances have no target.
    pub fn vectors<const N: usize>(
        &mut self,
        vectors: &[[f32; N]],
        target: Option<Target>,
    ) -> Index<json::Accessor> {
        let view = self.view(target, |binary| {
            write_floats(vectors.as_flattened(), binary)
        });
        let kind = [Type::Vec2, Type::Vec3, Type::Vec4][N - 2];
        self.accessor(view, vectors.len(), ComponentType::F32, kind)
    }

    pub fn positions(&mut self, positions: &[[f32; 3]]) -> Index<json::Accessor> {
        let extreme = |pick: fn(f32, f32) -> f32| {
            let along = |axis: usize| positions.iter().map(|position| position[axis]).reduce(pick);
            Some((0..3).filter_map(along).collect())
        };
        let index = self.vectors(positions, Some(Target::ArrayBuffer));
        let accessor = &mut self.root.accessors[index.value()];
        accessor.min = extreme(f32::min);
        accessor.max = extreme(f32::max);
        index
    }

    pub fn indices(&mut self, indices: &[u32]) -> Index<json::Accessor> {
        let bytes = indices.iter().flat_map(|index| index.to_le_bytes());
        let view = self.view(Some(Target::ElementArrayBuffer), |binary| {
            binary.extend(bytes)
        });
        self.accessor(view, indices.len(), ComponentType::U32, Type::Scalar)
    }

    /// Stores what `fill` adds to the buffer.
    pub fn view(&mut self, target: Option<Target>, fill: impl FnOnce(&mut Vec<u8>)) -> Index<View> {
        let start = self.binary.len();
        fill(&mut self.binary);
        let length = self.binary.len() - start;
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.root.push(View {
            buffer: Index::new(0),
            byte_length: length.into(),
            byte_offset: Some(start.into()),
            byte_stride: None,
            target: target.map(Valid),
            name: None,
            extensions: None,
            extras: Default::default(),
        })
    }

    /// Gives a node the content of an extension.
    pub fn extend(&mut self, node: Index<json::Node>, name: &str, key: &str, value: json::Value) {
        if !self.root.extensions_used.iter().any(|used| used == name) {
            self.root.extensions_used.push(name.to_owned());
        }
        let extensions = self.root.nodes[node.value()]
            .extensions
            .get_or_insert_default();
        extensions
            .others
            .insert(name.to_owned(), json::Value::from_iter([(key, value)]));
    }

    /// Writes the file, with a scene for the nodes of each level of detail.
    pub fn write(
        mut self,
        levels: Vec<Vec<Index<json::Node>>>,
        out: &mut dyn Write,
    ) -> Result<(), ExportError> {
        if levels.iter().any(Vec::is_empty) {
            return Err(NO_SURFACE);
        }
        let is_chain = levels.len() > 1;
        let mut parents = Vec::new();
        for (level, children) in levels.into_iter().enumerate() {
            // One parent lets an engine move the whole plant.
            let parent = self.root.push(json::Node {
                name: Some(if is_chain {
                    format!("lsys_LOD{level}")
                } else {
                    "lsys".to_owned()
                }),
                children: Some(children),
                ..Default::default()
            });
            self.root.push(json::Scene {
                nodes: vec![parent],
                name: is_chain.then(|| format!("LOD{level}")),
                extensions: None,
                extras: Default::default(),
            });
            parents.push(parent);
        }
        if is_chain {
            self.extend(
                parents[0],
                LEVELS,
                "ids",
                parents[1..].iter().map(Index::value).collect(),
            );
        }
        let Self {
            mut root, binary, ..
        } = self;
        root.scene = Some(Index::new(0));
        root.asset.generator = Some("lsys".to_owned());
        root.push(json::Buffer {
            byte_length: binary.len().into(),
            uri: None,
            name: None,
            extensions: None,
            extras: Default::default(),
        });

        let mut text = gltf_json::serialize::to_vec(&root).map_err(io::Error::other)?;
        text.resize(text.len().next_multiple_of(4), b' ');
        let total = u32::try_from(12 + 8 + text.len() + 8 + binary.len()).map_err(|_| TOO_LARGE)?;
        out.write_all([*b"glTF", 2u32.to_le_bytes(), total.to_le_bytes()].as_flattened())?;
        for (tag, chunk) in [(*b"JSON", text), (*b"BIN\0", binary)] {
            out.write_all([(chunk.len() as u32).to_le_bytes(), tag].as_flattened())?;
            out.write_all(&chunk)?;
        }
        Ok(())
    }

    fn accessor(
        &mut self,
        view: Index<View>,
        count: usize,
        component: ComponentType,
        kind: Type,
    ) -> Index<json::Accessor> {
        self.root.push(json::Accessor {
            buffer_view: Some(view),
            byte_offset: None,
            count: count.into(),
            component_type: Valid(GenericComponentType(component)),
            type_: Valid(kind),
            normalized: false,
            min: None,
            max: None,
            sparse: None,
            name: None,
            extensions: None,
            extras: Default::default(),
        })
    }
}
