export { COUPONS_PER_YEAR, DAY_COUNTS } from "../terms/conventions";
