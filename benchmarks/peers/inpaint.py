"""OpenCV's and scikit-image's inpainting: telea|biharmonic IN MASK OUT."""

import sys

import cv2
import numpy as np
from skimage import restoration


def main(method: str, source: str, mask_file: str, target: str) -> None:
    picture = cv2.imread(source)
    mask = cv2.imread(mask_file, cv2.IMREAD_GRAYSCALE)
    if method == "telea":
        cv2.imwrite(target, cv2.inpaint(picture, mask, 3, cv2.INPAINT_TELEA))
        return
    filled = restoration.inpaint_biharmonic(picture / 255, mask > 0, channel_axis=-1)
    cv2.imwrite(target, np.clip(255 * filled, 0, 255).round().astype(np.uint8))


if __name__ == "__main__":
    main(*sys.argv[1:5])
