//! The materials of a scene.

use std::borrow::Cow;

use super::Scene;
use crate::{Color, Material, MaterialId};

impl Scene {
    /// The materials that its pieces can have.
    pub fn materials(&self) -> &[Material] {
        &self.materials
    }

    /// The material of this id, if it has one.
    pub fn material(&self, id: MaterialId) -> Option<&Material> {
        self.materials.get(id.index())
    }

    /// Adds a material, unless it has an equal one, and gives its id. `None` if it has 255 others.
    pub fn add_material(&mut self, material: &Material) -> Option<MaterialId> {
        let known = self.materials.iter().position(|known| known == material);
        let id = MaterialId::new(known.unwrap_or(self.materials.len()))?;
        if known.is_none() {
            self.materials.push(material.clone());
        }
        Some(id)
    }

    /// The scene with each material as a plain colour: its [`tone`](Material::tone).
    #[doc(hidden)]
    pub fn without_materials(&self) -> Cow<'_, Self> {
        let mut plain = self.renumbered(&vec![None; self.materials.len()]);
        if let Cow::Owned(scene) = &mut plain {
            scene.materials.clear();
        }
        plain
    }

    /// Adds the materials of `other`, and gives it with the ids that they have here.
    pub(super) fn adopt_materials<'a>(&mut self, other: &'a Self) -> Cow<'a, Self> {
        let ids: Vec<_> = (other.materials.iter())
            .map(|material| self.add_material(material))
            .collect();
        other.renumbered(&ids)
    }

    /// Gives the pieces of each material its entry of `ids`, or its tone where that is `None`.
    fn renumbered(&self, ids: &[Option<MaterialId>]) -> Cow<'_, Self> {
        if ids
            .iter()
            .enumerate()
            .all(|(index, &id)| id == MaterialId::new(index))
        {
            return Cow::Borrowed(self);
        }
        let renumber = |material: &mut Option<MaterialId>, color: &mut Color| {
            let old = material
                .take()
                .and_then(|id| self.material(id).zip(ids.get(id.index())));
            match old {
                Some((old, None)) => *color = color.tinted(old.tone()),
                Some((_, &new)) => *material = new,
                None => {}
            }
        };
        let mut scene = self.clone();
        for segment in &mut scene.segments {
            let mut material = segment.material();
            renumber(&mut material, &mut segment.color);
            *segment = segment.with_material(material);
        }
        for organ in &mut scene.organs {
            renumber(&mut organ.material, &mut organ.color);
        }
        for sheet in &mut scene.sheets {
            renumber(&mut sheet.material, &mut sheet.color);
        }
        for outline in &mut scene.outlines {
            renumber(&mut outline.material, &mut outline.color);
        }
        Cow::Owned(scene)
    }
}
