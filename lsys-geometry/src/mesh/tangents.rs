//! The frames in which normal textures are read.

use nalgebra::{Vector2, Vector3};

use super::Mesh;

impl Mesh {
    /// The unit tangent of each vertex, along u, if it has UVs. Takes one pass.
    ///
    /// The fourth number is 1 or −1. Times normal × tangent, it gives the direction of v, as in glTF.
    pub fn to_tangents(&self) -> Option<Vec<[f32; 4]>> {
        let uvs = self.uvs()?;
        let mut sums = vec![[Vector3::zeros(); 2]; uvs.len()];
        for &triangle in &self.triangles {
            let [a, b, c] = self.corners(triangle);
            let [p, q, r] =
                triangle.map(|vertex| Vector2::from(uvs[vertex as usize]).cast::<f64>());
            let first = q - p;
            let second = r - p;
            let side = first.perp(&second).signum();
            let along_u = ((b - a) * second.y - (c - a) * first.y) * side;
            let along_v = ((c - a) * first.x - (b - a) * second.x) * side;
            for vertex in triangle {
                sums[vertex as usize][0] += along_u;
                sums[vertex as usize][1] += along_v;
            }
        }
        let tangent = |(&normal, [along_u, along_v]): (&[f32; 3], [Vector3<f64>; 2])| {
            let normal = Vector3::from(normal).cast::<f64>();
            let across = |vector: Vector3<f64>| {
                normal
                    .cross(&vector)
                    .cross(&normal)
                    .try_normalize(1e-6 * vector.norm())
            };
            // Where the UVs give no direction, any that is square to the normal will do.
            let tangent = across(along_u).or_else(|| across(Vector3::ith(normal.iamin(), 1.0)));
            let tangent = tangent.unwrap_or_else(Vector3::x);
            let side = normal.cross(&tangent).dot(&along_v).signum();
            tangent.push(side).cast().into()
        };
        Some(self.normals.iter().zip(sums).map(tangent).collect())
    }
}
