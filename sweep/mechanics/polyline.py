"""Length, centroid and second moments of a contour made of straight pieces. Units: m."""

from dataclasses import dataclass

import numpy as np

from sweep.arrays import Array


def on_turned_axes(x: Array, y: Array, angle: Array) -> tuple[Array, Array]:
    """A vector's components on axes turned by this angle."""
    cos, sin = np.cos(angle), np.sin(angle)
    return x * cos + y * sin, y * cos - x * sin


@dataclass(frozen=True, eq=False)
class Polyline:
    """Pieces from `starts` to `ends`, each (2, pieces, batch), and their line integrals."""

    starts: Array
    ends: Array

    @classmethod
    def through(cls, points: list[tuple[Array, Array]]) -> "Polyline":
        """The pieces that join these points in turn."""
        flat = np.stack(np.broadcast_arrays(*(value for point in points for value in point)))
        corners = np.stack([flat[0::2], flat[1::2]])
        return cls(corners[:, :-1], corners[:, 1:])

    @property
    def lengths(self) -> Array:
        """Of each piece."""
        return np.asarray(np.hypot(*(self.ends - self.starts)))

    @property
    def length(self) -> Array:
        """Of the whole."""
        return np.asarray(self.lengths.sum(axis=0))

    @property
    def centroid(self) -> Array:
        """(2, batch)."""
        return np.asarray(((self.starts + self.ends) / 2 * self.lengths).sum(axis=1) / self.length)

    def about_centroid(self) -> "Polyline":
        """The same pieces, measured from their centroid."""
        centroid = self.centroid[:, None]
        return Polyline(self.starts - centroid, self.ends - centroid)

    @property
    def corners(self) -> Array:
        """Both ends of every piece, (2, points, batch)."""
        return np.concatenate([self.starts, self.ends], axis=1)

    def clipped(self, normal: tuple[float, float], least: Array | float = 0.0) -> "Polyline":
        """The parts that lie at least so far along a normal. The others shrink to points."""
        at_start, at_end = (
            normal[0] * ends[0] + normal[1] * ends[1] - least for ends in (self.starts, self.ends)
        )
        fall = np.where(at_start == at_end, 1.0, at_start - at_end)
        crossing = self.starts + np.clip(at_start / fall, 0, 1) * (self.ends - self.starts)
        return Polyline(
            np.where(at_start >= 0, self.starts, crossing),
            np.where(at_end >= 0, self.ends, crossing),
        )

    def first_moment(self, axis: int) -> Array:
        """The integral of one coordinate, numbered 1 or 2."""
        return np.asarray((self.lengths * (self.starts + self.ends)[axis - 1]).sum(axis=0) / 2)

    def absolute_moment(self, axis: int, origin: Array) -> Array:
        """The integral of the distance from `origin`, along one axis."""
        a, b = (ends[axis - 1] - origin for ends in (self.starts, self.ends))
        spread = np.abs(a) + np.abs(b)
        mean = np.where(a * b < 0, (a * a + b * b) / np.where(spread, spread, 1.0), spread) / 2
        return np.asarray((self.lengths * mean).sum(axis=0))

    def weak_direction(self) -> Array:
        """The angle of the principal axis along which the centred pieces spread least."""
        spread = self.second_moment(2, 2) - self.second_moment(1, 1)
        return np.asarray(np.arctan2(-2 * self.second_moment(1, 2), spread) / 2)

    def turned(self, angle: Array) -> "Polyline":
        """The same pieces, on axes turned by this angle."""
        return Polyline(
            *(
                np.stack(on_turned_axes(ends[0], ends[1], angle))
                for ends in (self.starts, self.ends)
            )
        )

    def second_moment(self, first: int, second: int) -> Array:
        """The integral of the product of two coordinates, numbered 1 and 2."""
        (a, b), (c, d) = ((self.starts[axis - 1], self.ends[axis - 1]) for axis in (first, second))
        return np.asarray((self.lengths * (2 * (a * c + b * d) + a * d + b * c)).sum(axis=0) / 6)
