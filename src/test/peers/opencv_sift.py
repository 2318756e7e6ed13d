"""The peer for the whole process: OpenCV's SIFT at 1024 px and a homography.

Usage: python3 opencv_sift.py FIXED MOVING
"""
import sys

import cv2
import numpy

WORKING_SIZE_PX = 1024
RATIO_TEST = 0.8
RANSAC_PX = 3.0


def features(path):
    green = cv2.imread(path)[:, :, 1]
    scale = WORKING_SIZE_PX / max(green.shape)
    small = cv2.resize(green, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    # Without more contrast, SIFT finds next to nothing on a fundus photograph.
    even = cv2.createCLAHE(2.0, (8, 8)).apply(small)
    return cv2.SIFT_create().detectAndCompute(even, None)


(fixed, fixed_looks), (moving, moving_looks) = features(sys.argv[1]), features(sys.argv[2])
nearest = cv2.BFMatcher().knnMatch(moving_looks, fixed_looks, k=2)
pairs = [best for best, second in nearest if best.distance < RATIO_TEST * second.distance]
sources = numpy.float32([moving[pair.queryIdx].pt for pair in pairs])
targets = numpy.float32([fixed[pair.trainIdx].pt for pair in pairs])
print(cv2.findHomography(sources, targets, cv2.RANSAC, RANSAC_PX)[0])
