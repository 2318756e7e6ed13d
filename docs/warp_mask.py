"""Registers two images, carries a mask from one to the other, and measures it in mm².

From the project's root: python3 docs/warp_mask.py FOLDER. It needs NumPy and OpenCV.
"""

import os
import subprocess
import sys
from pathlib import Path

import cv2
import numpy as np

PROGRAM = os.environ.get("RETINA_MONTAGE", "./retina-montage")


def run(*args: object) -> None:
    subprocess.run([PROGRAM, *map(str, args)], check=True)


def read_slices(file: Path) -> list[np.ndarray]:
    return list(cv2.imreadmulti(str(file), flags=cv2.IMREAD_UNCHANGED)[1])


folder = Path(sys.argv[1])
registration = folder / "registration.json"
run("match", "test-images/center.jpg", "test-images/left.jpg", "-o", folder)
run("export", registration, "--from", "left.jpg", "--to", "center.jpg", "-o", folder / "map.tif")
run("export", registration, "--areas", "--to", "center.jpg", "--field-of-view", 45,
    "-o", folder / "areas.tif")

# Your segmentation of left.jpg goes here. This one has two round labels.
mask = np.zeros(cv2.imread("test-images/left.jpg").shape[:2], np.uint8)
cv2.circle(mask, (600, 380), 60, color=1, thickness=cv2.FILLED)
cv2.circle(mask, (520, 560), 30, color=7, thickness=cv2.FILLED)

# Each pixel of center.jpg takes the nearest one of left.jpg, so no label is made up.
x, y = np.rint(read_slices(folder / "map.tif"))
inside = (x >= 0) & (x < mask.shape[1]) & (y >= 0) & (y < mask.shape[0])
warped = np.zeros(x.shape, mask.dtype)
warped[inside] = mask[y[inside].astype(int), x[inside].astype(int)]

(area_mm2,) = read_slices(folder / "areas.tif")
print("label,area_mm2")
for label in np.unique(warped[warped > 0]):
    print(f"{label},{area_mm2[warped == label].sum():.4f}")

cv2.imwrite(str(folder / "mask.png"), mask)
cv2.imwrite(str(folder / "mask-on-center.png"), warped)
