"""OpenCV's Lanczos enlargement: IN OUT SCALE."""

import sys

import cv2


def main(source: str, target: str, scale: int) -> None:
    small = cv2.imread(source, cv2.IMREAD_UNCHANGED)
    cv2.imwrite(target, cv2.resize(small, None, fx=scale, fy=scale, interpolation=cv2.INTER_LANCZOS4))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
