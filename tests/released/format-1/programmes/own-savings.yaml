id: own-savings
extends: with-profits
title: Накопления по своим правилам

leaving:
  cooling_off: {clause: п. 7.1, length: {days: 21}}
deadlines:
  cooling_off: {length: {days: 21}}
